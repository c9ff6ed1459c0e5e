class ['a] node = object
  constraint 'a = < parent : 'a node; .. >
  method above (x : 'a) = x#parent
end
