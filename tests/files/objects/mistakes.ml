(* sublet check *)
class point x = object (self)
  method x : int = x
  method twice = self#x * 2
end

let a = (new point 1)#twise
let b = (new point 1)#x ""

class heir = object inherit point end
class wrong = object inherit point 1 method! x = "one" end
class typo = object (self) method area = 1 method double = 2 * self#aera end
class virtual shape = object method virtual area : float end

let c = new shape
let d = new pont

module M : sig class c : object method id : string end end = struct
  class c = object method id = 1 end
end
