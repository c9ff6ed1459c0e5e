// the answer
let answer = 42
