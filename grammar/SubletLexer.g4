// OCaml 4.13's lexical rules. The input is bytes; each one past ASCII arrives as U+007F.
// The build turns the lexer into a table (tabulate_lexer.cpp), so rules cannot have actions or predicates.
lexer grammar SubletLexer;

// src/syntax/scanner.cpp and token_buffer.cpp make these from the tokens below. They let one token settle
// each common decision of the parser.
tokens {
  QUALIFIER,        // `M.`
  OPERATOR_NAME,    // `( + )`
  CONSTRUCTOR,      // `()`, `true`, `false`, `( :: )`
  NIL,              // `[]`
  FUNCTION_NAME,    // the `f` of `let f x`
  DEFINE,           // a `let` that starts an item
  LOCAL_EXCEPTION,  // the `exception` of `let exception`
  SEPARATOR,        // a `;` between list items or fields
  LAST_SEMI,        // a `;` with nothing after it
  BOUND_VARIABLE,   // the `'a` of `'a. t`
  BOUND_OPEN,       // the `(` of `('a <: t). u`
  PURE,             // `[@@pure]`; other attributes are dropped
  OPAQUE,           // a whole `object … end` or `[% … ]`
  OPAQUE_ITEM,      // a whole `[%% … ]`
  UNCLOSED_COMMENT,
  UNCLOSED_BRACKET,
  BAD_ESCAPE,
  TOO_LONG          // past the limit on the tokens of one item
}

BLANK : [ \t\r\n\f]+;
LINE_DIRECTIVE : '#' [ \t]* [0-9]+ ([ \t]* '"' ~[\n]*)?;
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
LAZY : 'lazy';
LET : 'let';
MATCH : 'match';
MODULE : 'module';
MUTABLE : 'mutable';
NEW : 'new';
NONREC : 'nonrec';
OBJECT : 'object';
OF : 'of';
OPEN : 'open';
PRIVATE : 'private';
REC : 'rec';
RESERVED : 'inherit' | 'initializer' | 'method' | 'virtual';
SIG : 'sig';
STRUCT : 'struct';
THEN : 'then';
TO : 'to';
TRY : 'try';
TYPE : 'type';
VAL : 'val';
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
ATTRIBUTE_OPEN : '[@' '@'? '@'?;
EXTENSION_OPEN : '[%' '%'?;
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
PLUS : '+' | '+.';
MINUS : '-' | '-.';
PLUS_EQUAL : '+=';
ADD_OPERATOR : [+\-] Symbol*;
STAR : '*';
POWER_OPERATOR : '**' Symbol* | 'lsl' | 'lsr' | 'asr';
MULTIPLY_OPERATOR : [*/%] Symbol* | 'mod' | 'land' | 'lor' | 'lxor';
HASH_OPERATOR : '#' (Symbol | '#')+;
PREFIX_OPERATOR : '!' (Symbol | '#')* | [~?] (Symbol | '#')+;
DOT_OPERATOR : '.' [!$%&*+\-/:=>?@^|] Symbol*;
LET_OPERATOR : 'let' BindingSymbol;
AND_BINDING_OPERATOR : 'and' BindingSymbol;

LABEL : [~?] [a-z_] Letter* ':';
LIDENT : [a-z_] Letter*;
UIDENT : [A-Z] Letter*;

INT : (Decimal | Hexadecimal | '0' [oO] [0-7] [0-7_]* | '0' [bB] [01] [01_]*) [lLn]?;
FLOAT
  : Decimal ('.' [0-9_]*)? ([eE] [+\-]? Decimal)?
  | Hexadecimal ('.' [0-9a-fA-F_]*)? ([pP] [+\-]? Decimal)?
  ;
BAD_NUMBER : Decimal ('.' [0-9_]*)? Letter+;
CHAR : Character;
TYPE_VARIABLE : '\'' [a-zA-Z_] ([a-zA-Z0-9_] Letter*)?;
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
fragment String : '"' (~["\\] | '\\' .)* '"';
fragment QuotedOpen : '{' ('%' '%'? [a-zA-Z_] (Letter | '.')* [ \t]*)? [a-z_]* '|';
fragment Character
  : '\'' (~['\\\r] | '\r'+ '\n' | '\\' Escape) '\''
  ;
fragment Escape : [\\'"ntbr ] | [0-9] [0-9] [0-9] | 'o' [0-3] [0-7] [0-7] | 'x' [0-9a-fA-F] [0-9a-fA-F];

// Comments nest, and a `*)` in a string does not close them.
mode COMMENT;
COMMENT_NESTED : '(*' -> pushMode(COMMENT);
COMMENT_CLOSE : '*)' -> popMode;
COMMENT_QUOTED_OPEN : QuotedOpen;
COMMENT_TEXT : ([a-zA-Z_] Letter* | ~[a-zA-Z_(*"'{])+ | String | Character | '\'\'' | [(*'{];
COMMENT_UNCLOSED_STRING : '"';
