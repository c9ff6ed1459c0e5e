(* The name under which OCaml prints the type of formats. *)

type ('a, 'b, 'c, 'd, 'e, 'f) format6 = ('a, 'b, 'c, 'd, 'e, 'f) Stdlib.format6

[@@@omitted "it needs GADTs" fmt fmtty fmtty_rel Format concat_fmt concat_fmtty erase_rel ]
