(* The parts of formats, and the name under which OCaml prints their type. *)

type padty = Left | Right | Zeros
type int_conv =
  | Int_d
  | Int_pd
  | Int_sd
  | Int_i
  | Int_pi
  | Int_si
  | Int_x
  | Int_Cx
  | Int_X
  | Int_CX
  | Int_o
  | Int_Co
  | Int_u
  | Int_Cd
  | Int_Ci
  | Int_Cu
type float_flag_conv = Float_flag_ | Float_flag_p | Float_flag_s
type float_kind_conv =
  | Float_f
  | Float_e
  | Float_E
  | Float_g
  | Float_G
  | Float_F
  | Float_h
  | Float_H
  | Float_CF
type float_conv = float_flag_conv * float_kind_conv
type char_set = string
type counter = Line_counter | Char_counter | Token_counter
type (!'a, !'b) padding
type pad_option = int option
type (!'a, !'b) precision
type prec_option = int option
type (!'a, !'b, !'c) custom_arity
type block_type = Pp_hbox | Pp_vbox | Pp_hvbox | Pp_hovbox | Pp_box | Pp_fits
type formatting_lit =
  | Close_box
  | Close_tag
  | Break of string * int * int
  | FFlush
  | Force_newline
  | Flush_newline
  | Magic_size of string * int
  | Escaped_at
  | Escaped_percent
  | Scan_indic of char
type (!'a, !'b, !'c, !'d, !'e, !'f) formatting_gen
type (!'a, !'b, !'c, !'d, !'e, !'f, !'g, !'h, !'i, !'j, !'k, !'l) fmtty_rel
type (!'a, !'b, !'c, !'d, !'e, !'f) fmt
type (!'a, !'b, !'c, !'d, !'e, !'f) ignored
type ('a, 'b, 'c, 'd, 'e, 'f) fmtty = ('a, 'b, 'c, 'd, 'e, 'f, 'a, 'b, 'c, 'd, 'e, 'f) fmtty_rel
type ('a, 'b, 'c, 'd, 'e, 'f) format6 = ('a, 'b, 'c, 'd, 'e, 'f) Stdlib.format6
val concat_fmtty : ('g1, 'b1, 'c1, 'j1, 'd1, 'a1, 'g2, 'b2, 'c2, 'j2, 'd2, 'a2) fmtty_rel
  -> ('a1, 'b1, 'c1, 'd1, 'e1, 'f1, 'a2, 'b2, 'c2, 'd2, 'e2, 'f2) fmtty_rel
  -> ('g1, 'b1, 'c1, 'j1, 'e1, 'f1, 'g2, 'b2, 'c2, 'j2, 'e2, 'f2) fmtty_rel
val erase_rel : ('a, 'b, 'c, 'd, 'e, 'f, 'g, 'h, 'i, 'j, 'k, 'l) fmtty_rel -> ('a, 'b, 'c, 'd, 'e, 'f) fmtty
val concat_fmt : ('a, 'b, 'c, 'd, 'e, 'f) fmt -> ('f, 'b, 'c, 'e, 'g, 'h) fmt -> ('a, 'b, 'c, 'd, 'g, 'h) fmt

[@@@omitted "it needs GADTs" No_padding Lit_padding Arg_padding No_precision Lit_precision Arg_precision
  Custom_zero Custom_succ Open_tag Open_box Char_ty String_ty Int_ty Int32_ty Nativeint_ty Int64_ty Float_ty
  Bool_ty Format_arg_ty Format_subst_ty Alpha_ty Theta_ty Any_ty Reader_ty Ignored_reader_ty End_of_fmtty
  Char Caml_char String Caml_string Int Int32 Nativeint Int64 Float Bool Flush String_literal Char_literal
  Format_arg Format_subst Alpha Theta Formatting_lit Formatting_gen Reader Scan_char_set Scan_get_counter
  Scan_next_char Ignored_param Custom End_of_format Ignored_char Ignored_caml_char Ignored_string
  Ignored_caml_string Ignored_int Ignored_int32 Ignored_nativeint Ignored_int64 Ignored_float Ignored_bool
  Ignored_format_arg Ignored_format_subst Ignored_reader Ignored_scan_char_set Ignored_scan_get_counter
  Ignored_scan_next_char Format ]
