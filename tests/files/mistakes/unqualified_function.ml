let doubled = map (fun x -> x * 2) [1; 2]
