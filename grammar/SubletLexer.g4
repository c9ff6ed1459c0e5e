// OCaml 4.13's lexical rules. The input is bytes; each one past ASCII arrives as U+007F.
// The build turns the lexer into a table (tabulate_lexer.cpp), so rules cannot have actions or predicates.
lexer grammar SubletLexer;

// src/syntax/scanner.cpp, token_buffer.cpp and lookahead.cpp make these from the tokens below. They let one token
// settle each decision of the parser.
tokens {
  TYPE_VARIABLE,          // `'a`
  QUALIFIER,              // `M.`
  OPERATOR_NAME,          // `( + )`
  UNIT,                   // `()`
  SLOT_OPEN,              // `[%extension_constructor`
  NIL,                    // `[]`
  CONSTRUCTOR,            // `( :: )`, and the `A` or `[]` that a type declares
  FUNCTION_NAME,          // the `f` of `let f x`
  ANNOTATED_NAME,         // the `x` of `let x : t`
  PUNNED_NAME,            // the `x` of `let* x in`
  LABEL_NAME,             // the `l` of `l:t -> u`
  EXTENSION_NAME,         // the `%e` of `let%e`
  DEFINE,                 // a `let` that starts an item
  EFFECT,                 // the `effect` that starts a handler's pattern
  LOCAL_EXCEPTION,        // the `exception` of `let exception`
  SEPARATOR,              // a `;` between list items or fields
  LAST_SEMI,              // a `;` after the last of those
  BLOCK_SEMI,             // a `;` that ends the body of a `let`, a `fun` or an arm
  PHRASE_SEMI,            // a `;` that ends a whole expression
  BOUND_VARIABLE,         // the `'a` of `'a. t`
  BOUND_OPEN,             // the `(` of `('a <: t). u`
  TYPE_OPEN,              // the `(` of `(type a)`
  BODY_START,             // the `struct` of a module whose items are handed over one by one
  QUOTED_EXTENSION,       // `{%e|…|}`
  QUOTED_ITEM_EXTENSION,  // `{%%e|…|}`
  UNCLOSED_COMMENT,
  BAD_ESCAPE,
  BAD_LABEL,              // `~let:`
  NAMELESS,               // a `[@` or `[%` that no name follows
  TOO_LONG                // past the limit on the tokens of one item
}

BLANK : [ \t\r\n\f]+;
// It is one only at the margin, and then takes the rest of its line.
LINE_DIRECTIVE : '#' [ \t]* [0-9]+ [ \t]* '"' ~["\r\n]* '"';
COMMENT_OPEN : '(*' -> pushMode(COMMENT);

AND : 'and';
AS : 'as';
ASSERT : 'assert';
BEGIN : 'begin';
BOOLEAN : 'true' | 'false';
CLASS : 'class';
CONSTRAINT : 'constraint';
DO : 'do';
DONE : 'done';
DOWNTO : 'downto';
ELSE : 'else';
END : 'end';
EXCEPTION : 'exception';
EXTERNAL : 'external';
FOR : 'for';
FUN : 'fun';
FUNCTION : 'function';
FUNCTOR : 'functor';
IF : 'if';
IN : 'in';
INCLUDE : 'include';
INHERIT : 'inherit';
INITIALIZER : 'initializer';
LAZY : 'lazy';
LET : 'let';
MATCH : 'match';
METHOD : 'method';
MODULE : 'module';
MUTABLE : 'mutable';
NEW : 'new';
NONREC : 'nonrec';
OBJECT : 'object';
OF : 'of';
OPEN : 'open';
PRIVATE : 'private';
REC : 'rec';
SIG : 'sig';
STRUCT : 'struct';
THEN : 'then';
TO : 'to';
TRY : 'try';
TYPE : 'type';
VAL : 'val';
VIRTUAL : 'virtual';
WHEN : 'when';
WHILE : 'while';
WITH : 'with';

LPAREN : '(';
RPAREN : ')';
LBRACKET : '[';
RBRACKET : ']';
LBRACE : '{';
RBRACE : '}';
ARRAY_OPEN : '[|';
ARRAY_CLOSE : '|]';
AT_MOST_OPEN : '[<';
AT_LEAST_OPEN : '[>';
OVERRIDE_OPEN : '{<';
OVERRIDE_CLOSE : '>}';
// The token buffer joins each of these five with the name after it.
ATTRIBUTE : '[@';
ITEM_ATTRIBUTE : '[@@';
FLOATING_ATTRIBUTE : '[@@@';
EXTENSION : '[%';
ITEM_EXTENSION : '[%%';
// OCaml keeps these, and has no use for them.
RESERVED : '>]' | '.~';
QUOTE : '\'';
UNDERSCORE : '_';
BACKQUOTE : '`';
COMMA : ',';
SEMI : ';';
SEMISEMI : ';;';
COLON : ':';
COERCE : ':>';
DOT : '.';
DOTDOT : '..';
ARROW : '->';
BAR : '|';
HASH : '#';
TILDE : '~';
QUESTION : '?';
LEFT_ARROW : '<-';
CONS : '::';

// Operators, from loosest to tightest. Those that other rules need have a token of their own.
COLON_EQUAL : ':=';
OR_OPERATOR : '||' | 'or';
AMPERSAND : '&';
AND_OPERATOR : '&&';
EQUAL : '=';
LESS : '<';
GREATER : '>';
SUBTYPE : '<:';
COMPARE_OPERATOR : [=<>|&$] Symbol* | '!=';
APPEND_OPERATOR : [@^] Symbol*;
PLUS : '+';
MINUS : '-';
FLOAT_SIGN : [+\-] '.';
PLUS_EQUAL : '+=';
ADD_OPERATOR : [+\-] Symbol*;
STAR : '*';
PERCENT : '%';
POWER_OPERATOR : '**' Symbol* | 'lsl' | 'lsr' | 'asr';
MULTIPLY_OPERATOR : [*/%] Symbol* | 'mod' | 'land' | 'lor' | 'lxor';
HASH_OPERATOR : '#' (Symbol | '#')+;
BANG : '!';
PREFIX_OPERATOR : [!~?] (Symbol | '#')+;
DOT_OPERATOR : '.' [!$%&*+\-/:=>?@^|] Symbol*;
LET_OPERATOR : 'let' BindingSymbol;
AND_BINDING_OPERATOR : 'and' BindingSymbol;

LABEL : '~' [a-z_] Letter* ':';
OPTIONAL_LABEL : '?' [a-z_] Letter* ':';
LIDENT : [a-z_] Letter*;
UIDENT : [A-Z] Letter*;

INT : Integer [lLn]?;
FLOAT : Float;
// Its meaning is left to a preprocessor.
SUFFIXED_NUMBER : (Integer | Float) [g-zG-Z];
BAD_NUMBER : (Integer | Float) Letter+;
CHAR : Character;
STRING : String;
// The closing `|id}` must repeat the opening, which no regular rule can say: the scanner finds it.
QUOTED_OPEN : QuotedOpen;
UNCLOSED_STRING : '"';
STRAY : .;

fragment Symbol : [!$%&*+\-./:<=>?@^|~];
fragment BindingSymbol : [$&*+\-/<=>@^|] [!$%&*+\-/:=>?@^|]*;
fragment Letter : [a-zA-Z0-9_'];
fragment Decimal : [0-9] [0-9_]*;
fragment Hexadecimal : '0' [xX] [0-9a-fA-F] [0-9a-fA-F_]*;
fragment Integer : Decimal | Hexadecimal | '0' [oO] [0-7] [0-7_]* | '0' [bB] [01] [01_]*;
fragment Float
  : Decimal ('.' [0-9_]*)? ([eE] [+\-]? Decimal)?
  | Hexadecimal ('.' [0-9a-fA-F_]*)? ([pP] [+\-]? Decimal)?
  ;
fragment Name : [a-zA-Z_] Letter*;
fragment String : '"' (~["\\] | '\\' .)* '"';
fragment QuotedOpen : '{' ('%' '%'? Name ('.' Name)* [ \t\f]*)? [a-z_]* '|';
fragment Character
  : '\'' (~['\\\r] | '\r'+ '\n' | '\\' Escape) '\''
  ;
fragment Escape : [\\'"ntbr ] | [0-9] [0-9] [0-9] | 'o' [0-3] [0-7] [0-7] | 'x' [0-9a-fA-F] [0-9a-fA-F];

// Comments nest, and a `*)` in a string does not close them.
mode COMMENT;
COMMENT_NESTED : '(*' -> pushMode(COMMENT);
COMMENT_CLOSE : '*)' -> popMode;
COMMENT_QUOTED_OPEN : QuotedOpen;
COMMENT_STRING : String;
COMMENT_TEXT : (Name | ~[a-zA-Z_(*"'{])+ | Character | '\'\'' | [(*'{];
COMMENT_UNCLOSED_STRING : '"';
