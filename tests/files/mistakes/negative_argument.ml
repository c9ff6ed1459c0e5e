let double n = n * 2
let minus_two = double -1
