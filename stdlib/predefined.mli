(* The types and exceptions that OCaml's compiler knows without any library. Sublet adds `top` and `bot`. *)

type int
type char
type string
type bytes
type float
type int32
type int64
type nativeint
type floatarray
type extension_constructor
type exn = ..
type bool = false | true
type unit = ()
type !'a array
type +!'a lazy_t
type 'a list = [] | ( :: ) of 'a * 'a list
type 'a option = None | Some of 'a
type (!'a, !'b, !'c, !'d, !'e, !'f) format6
type 'a eff = .. (* since 5.3 *)
type (-!'a, +!'b) continuation (* since 5.3 *)

exception Match_failure of (string * int * int)
exception Assert_failure of (string * int * int)
exception Undefined_recursive_module of (string * int * int)
exception Invalid_argument of string
exception Failure of string
exception Sys_error of string
exception Not_found
exception Out_of_memory
exception Stack_overflow
exception End_of_file
exception Division_by_zero
exception Sys_blocked_io
