let lengths = List.map (fun s -> String.length s) [1; 2]
