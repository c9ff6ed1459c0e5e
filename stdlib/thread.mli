(* Threads of the system. *)

type t
val create : ('a -> 'b) -> 'a -> t [@@pure]
val self : unit -> t
val id : t -> int
exception Exit (* since 4.14 *)
val exit : unit -> unit
val kill : t -> unit (* until 5.0 *)
val delay : float -> unit
val join : t -> unit
val yield : unit -> unit
val wait_read : Unix.file_descr -> unit (* until 5.0 *)
val wait_write : Unix.file_descr -> unit (* until 5.0 *)
val wait_timed_read : Unix.file_descr -> float -> bool
val wait_timed_write : Unix.file_descr -> float -> bool
val select : Unix.file_descr list -> Unix.file_descr list -> Unix.file_descr list -> float
  -> Unix.file_descr list * Unix.file_descr list * Unix.file_descr list
val wait_pid : int -> int * Unix.process_status
val sigmask : Unix.sigprocmask_command -> int list -> int list
val wait_signal : int list -> int
val default_uncaught_exception_handler : exn -> unit (* since 4.14 *)
val set_uncaught_exception_handler : (exn -> unit) -> unit (* since 4.14 *)
