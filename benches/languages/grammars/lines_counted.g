// Counts the values of JSON lines.
Counted -> usize : { 0 } | count=Counted own=Count "\n" { count + own };
Count -> usize
  : ("null" | "true" | "false" | Number | String)                                 { 1 }
  | "[" total={ 1 } -> (usize) (own=Count { total += own }) ** "," "]"            { total }
  | "{" total={ 1 } -> (usize) (String ":" own=Count { total += own }) ** "," "}" { total };
