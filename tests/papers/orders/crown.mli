(* The 2-crown of Sequeira's introduction, which is not Helly. *)
type real
type gauss
type even <: real & gauss
type odd <: real & gauss

val less : real -> real -> bool
val two : even
val three : odd
