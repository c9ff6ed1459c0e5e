type size = { width : int; height : int }
let s = { width = 2; heigth = 3 }
