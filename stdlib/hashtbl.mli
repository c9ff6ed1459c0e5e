(* Hash tables. *)

type ('a, 'b) t
val create : ?random:bool -> int -> ('a, 'b) t
val clear : ('a, 'b) t -> unit [@@pure]
val reset : ('a, 'b) t -> unit [@@pure]
val copy : ('a, 'b) t -> ('a, 'b) t
val add : ('a, 'b) t -> 'a -> 'b -> unit [@@pure]
val find : ('a, 'b) t -> 'a -> 'b [@@pure]
val find_opt : ('a, 'b) t -> 'a -> 'b option [@@pure]
val find_all : ('a, 'b) t -> 'a -> 'b list [@@pure]
val mem : ('a, 'b) t -> 'a -> bool [@@pure]
val remove : ('a, 'b) t -> 'a -> unit [@@pure]
val replace : ('a, 'b) t -> 'a -> 'b -> unit [@@pure]
val iter : ('a -> 'b -> unit) -> ('a, 'b) t -> unit [@@pure]
val filter_map_inplace : ('a -> 'b -> 'b option) -> ('a, 'b) t -> unit [@@pure]
val fold : ('a -> 'b -> 'c -> 'c) -> ('a, 'b) t -> 'c -> 'c [@@pure]
val length : ('a, 'b) t -> int [@@pure]
val randomize : unit -> unit
val is_randomized : unit -> bool
val rebuild : ?random:bool -> ('a, 'b) t -> ('a, 'b) t
type statistics = {
  num_bindings : int;
  num_buckets : int;
  max_bucket_length : int;
  bucket_histogram : int array }
val stats : ('a, 'b) t -> statistics [@@pure]
val to_seq : ('a, 'b) t -> ('a * 'b) Seq.t [@@pure]
val to_seq_keys : ('a, 'b) t -> 'a Seq.t [@@pure]
val to_seq_values : ('a, 'b) t -> 'b Seq.t [@@pure]
val add_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit [@@pure]
val replace_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit [@@pure]
val of_seq : ('a * 'b) Seq.t -> ('a, 'b) t
val hash : 'a -> int [@@pure]
val seeded_hash : int -> 'a -> int [@@pure]
val hash_param : int -> int -> 'a -> int [@@pure]
val seeded_hash_param : int -> int -> int -> 'a -> int [@@pure]

[@@@omitted "it is the signature of a functor" HashedType S SeededHashedType SeededS ]
[@@@omitted "it is a functor" Make MakeSeeded ]
