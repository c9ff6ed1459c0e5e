(* The numeric classes of Haskell, each below its superclasses. *)
type eq
type show
type ord <: eq
type enum <: ord
type num <: eq & show
type real <: num & ord
type fractional <: num
type integral <: real & enum
type floating <: fractional
type real_frac <: real & fractional
type real_float <: real_frac & floating
