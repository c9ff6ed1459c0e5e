(* Asks OCaml's parser about many texts: verdicts TEXTS ANSWERS

   Each text follows a line with its length and `ml` or `mli`. Its answer is one character, `y` or `n`. *)

let parses kind text =
  let lexbuf = Lexing.from_string text in
  try
    if kind = "mli" then ignore (Parse.interface lexbuf) else ignore (Parse.implementation lexbuf);
    true
  with Syntaxerr.Error _ | Syntaxerr.Escape_error | Lexer.Error _ -> false

let () =
  Location.warning_reporter := (fun _ _ -> None);
  Location.alert_reporter := (fun _ _ -> None);
  let texts = open_in_bin Sys.argv.(1) and answers = open_out_bin Sys.argv.(2) in
  try
    while true do
      Scanf.sscanf (input_line texts) "%d %s" (fun length kind ->
          output_char answers (if parses kind (really_input_string texts length) then 'y' else 'n'))
    done
  with End_of_file -> close_out answers
