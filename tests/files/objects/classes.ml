class virtual shape name = object (self)
  method virtual area : float
  method show = name ^ string_of_float self#area
end

class square ?(side = 1.) () = object
  inherit shape "square" as super
  val mutable scale = 1.
  method private side = side *. scale
  method area = side *. side
  method! show = super#show ^ "."
  method twice = {< scale = 2. >}
  initializer scale <- 1.
end

class type ['a] visitor = object
  method number : int -> 'a
  method sum : term -> term -> 'a
end
and term = object
  method accept : 'a. 'a visitor -> 'a
end

class number n = object
  method accept : 'a. 'a visitor -> 'a = fun v -> v#number n
end

class ['observer] subject = object (self)
  val mutable observers : 'observer list = []
  method add o = observers <- o :: observers
  method notify = List.iter (fun o -> o#update 1) observers; ignore self
end

class ['self] open_ended = object (_ : 'self)
  method next = 1
end

class tree = object
  val mutable state = `Idle
  method children : forest = new forest
end
and forest = object
  method first = new tree
end

let show (x : #shape) = x#show
let all = [ (new square () :> shape) ]
