// OCaml 4.13's syntax, and Sublet's notation for types.
//
// Expressions, patterns and types are flat lists of operands and operators. `let … in`, `if … then` and
// `match … with p ->` are prefix operators, and `else` and `| p ->` infix ones, so no chain makes the parser
// recurse and nothing dangles. src/syntax/precedence.cpp gives the list its shape.
//
// The actions build the AST in post-order (src/syntax/parser_base.h): `open` starts a node at the token just
// read, `extend` starts one around the node just made, and `close` ends it. There is no parse tree.
parser grammar SubletParser;

options {
  tokenVocab = SubletLexer;
  superClass = ParserBase;
}

@header {
#include "syntax/parser_base.h"
}

// ---------------------------------------------------------------------------------------------------- Files

// These say what an input is. src/syntax/parser.cpp runs their loops itself, to hand over one item at a time.
implementation : structure EOF;
interfaceFile : signature EOF;
typeArgumentOfCommand : loneType EOF;
constraintsArgumentOfCommand : loneConstraints EOF;

structure
  : {classify_let();} phrase? (SEMISEMI {classify_let();} phrase? | definition)*
  ;

signature : (specification | SEMISEMI)*;

// ---------------------------------------------------------------------------------------------------- Items

phrase
  @init { const ItemMark item = begin_item(); }
  : expression {wrap(Kind::ExpressionItem); end_item(item);}
  ;
  catch [...] { recover_item(item); }

// What the `type` commands take.
loneConstraints
  @init { const ItemMark item = begin_item(); }
  : {open_next();} subtyping (COMMA subtyping)*
    {close(Kind::Constrained); wrap(Kind::Result); end_of_input(); end_item(item);}
  ;
  catch [...] { recover_item(item); }

loneType
  @init { const ItemMark item = begin_item(); }
  : constrainedType {wrap(Kind::Result); end_of_input(); end_item(item);}
  ;
  catch [...] { recover_item(item); }

directive
  @init { const ItemMark item = begin_item(); }
  : HASH {unsupported("toplevel directives"); skip_item(item); end_item(item);}
  ;
  catch [...] { recover_item(item); }

definition
  @init { const ItemMark item = begin_item(); }
  : ( DEFINE local (IN {begin_let_item(item);} expression {end_let_item();})?
    | sharedItem
    | MODULE {open();} (moduleTypeDefinition | moduleBinding | recursiveModules)
    | INCLUDE {open();} moduleExpression {close(Kind::Include);}
    | CLASS {unsupported("objects and classes"); skip_item(item);}
    ) {end_item(item);}
  ;
  catch [...] { recover_item(item); }

specification
  @init { const ItemMark item = begin_item(); }
  : ( sharedItem
    | MODULE {open();} (moduleTypeDefinition | moduleSpecification | recursiveModules)
    | INCLUDE {open();} moduleType {close(Kind::Include);}
    | CLASS {unsupported("objects and classes"); skip_item(item);}
    ) {end_item(item);}
  ;
  catch [...] { recover_item(item); }

sharedItem
  : TYPE {open();} (NONREC {flag(Flag::Nonrec);})? typeDeclaration (AND typeDeclaration)* {close(Kind::Types);}
  | EXCEPTION {open();} exceptionDefinition
  | VAL {open();} valueDeclaration (PURE {flag(Flag::Pure);})? {close(Kind::Value);}
  | EXTERNAL {open();} valueDeclaration EQUAL (STRING {leaf(Kind::String);})+ (PURE {flag(Flag::Pure);})?
    {close(Kind::Value);}
  | OPEN {open();} moduleExpression {close(Kind::Open);}
  | OPAQUE_ITEM
  ;

valueDeclaration : (LIDENT | OPERATOR_NAME) {name();} COLON constrainedType;

// What may follow `let`.
local
  : {open();}
    ( (REC {flag(Flag::Recursive);})? binding (AND binding)* {close(Kind::Let);}
    | OPEN moduleExpression {close(Kind::Open);}
    | MODULE moduleBinding
    | LOCAL_EXCEPTION exceptionDefinition
    )
  ;

binding
  : {open_next(); classify_binding();}
    (FUNCTION_NAME {leaf(Kind::Bind);} parameter+ | pattern)
    (COLON (TYPE {unsupported("locally abstract types");} LIDENT+ DOT)? constrainedType {wrap(Kind::Result);})?
    (COERCE {unsupported("coercions with `:>`");} type)?
    EQUAL expression (PURE {flag(Flag::Pure);})? {close(Kind::Binding);}
  ;

parameter
  : simplePattern
  | LABEL {unsupported("labelled arguments");} (LIDENT | UNDERSCORE | CONSTRUCTOR | labelledParameter)
  | (TILDE | QUESTION) {unsupported("labelled arguments");} (LIDENT | labelledParameter)
  ;

labelledParameter : LPAREN pattern (COLON type)? (EQUAL expression)? RPAREN | LBRACE fieldPatterns;

exceptionDefinition
  : constructorDeclaration
    (EQUAL {open_next();} qualifiers (UIDENT | CONSTRUCTOR) {close_named(Kind::Constructor);})?
    {close(Kind::Exception);}
  ;

typeDeclaration
  : {open_next();}
    (typeParameter | LPAREN typeParameter (COMMA typeParameter)* RPAREN)?
    qualifiers LIDENT {name();}
    ( SUBTYPE type {wrap(Kind::Supertypes);}
    | (EQUAL | COLON_EQUAL {unsupported("destructive substitutions");}) representation (EQUAL representation)?
    | PLUS_EQUAL {unsupported("extensible variant types");} representation
    )?
    (CONSTRAINT {unsupported("type constraints (`constraint`)");} type EQUAL type)*
    {close(Kind::TypeDeclaration);}
  ;

typeParameter
  : {open_next();} ((PLUS | MINUS | ADD_OPERATOR | PREFIX_OPERATOR) {variance_mark();})*
    (TYPE_VARIABLE | UNDERSCORE) {close_named(Kind::TypeParameter);}
  ;

representation
  : (PRIVATE {unsupported("private types");})? {classify_nil();}
    ( type
    | DOTDOT {unsupported("extensible variant types");}
    | {open_next();} (BAR {classify_nil();} constructorDeclarations? | constructorDeclarations)
      {close(Kind::Constructors);}
    )
  ;

constructorDeclarations
  : constructorDeclaration (BAR {classify_nil();} constructorDeclaration)*
  ;

constructorDeclaration
  : (UIDENT | CONSTRUCTOR) {open(); name();}
    (OF appliedType (STAR appliedType)* | COLON {unsupported("GADTs");} payloadType)?
    {close(Kind::ConstructorDeclaration);}
  ;

// -------------------------------------------------------------------------------------------------- Modules

moduleBinding
  : (UIDENT | UNDERSCORE) {name();} functorParameter* (COLON moduleType EQUAL moduleExpression {ascribe();}
    | EQUAL moduleExpression) {close(Kind::Module);}
  ;

moduleSpecification
  : (UIDENT | UNDERSCORE) {name();} functorParameter*
    (COLON moduleType | (EQUAL | COLON_EQUAL {unsupported("destructive substitutions");}) modulePath)
    {close(Kind::Module);}
  ;

moduleTypeDefinition
  : TYPE (UIDENT | LIDENT) {name();}
    ((EQUAL | COLON_EQUAL {unsupported("destructive substitutions");}) moduleType)? {close(Kind::ModuleType);}
  ;

recursiveModules
  : REC {unsupported("recursive modules");} recursiveModule (AND recursiveModule)* {close(Kind::Module);}
  ;

recursiveModule : (UIDENT | UNDERSCORE) (COLON moduleType)? (EQUAL moduleExpression)?;

functorParameter
  : CONSTRUCTOR {unsupported("functors");}
  | LPAREN {unsupported("functors");} (UIDENT | UNDERSCORE) COLON moduleType RPAREN
  ;

modulePath : {open_next();} qualifiers UIDENT {close_named(Kind::ModulePath);};

moduleExpression
  : {nest();} (FUNCTOR functorParameter+ ARROW)*
    ( modulePath
    | STRUCT {open_block();} structure END {close_block(Kind::Structure);}
    | OPAQUE {leaf(Kind::Broken);}
    | moduleInParentheses
    )
    ({unsupported("functors");} (CONSTRUCTOR | moduleInParentheses))* {unnest();}
  ;

moduleInParentheses
  : LPAREN {open();}
    ( moduleExpression (COLON moduleType RPAREN {close(Kind::Ascription);} | RPAREN {close_group();})
    | VAL {unsupported("first-class modules");} expression (COLON moduleType)? (COERCE moduleType)? RPAREN
      {close(Kind::Broken);}
    )
  ;

moduleType
  : {nest();}
    ( FUNCTOR functorParameter+ ARROW moduleType
    | MODULE {unsupported("`module type of`");} TYPE OF moduleExpression
    | ( {open_next();} qualifiers (UIDENT | LIDENT) {close_named(Kind::ModuleTypePath);}
      | SIG {open_block();} signature END {close_block(Kind::Signature);}
      | OPAQUE {leaf(Kind::Broken);}
      | LPAREN (UNDERSCORE COLON {unsupported("functors");})? moduleType RPAREN
      )
      ( ARROW {unsupported("functors");} moduleType
      | (WITH {extend();} withConstraint (AND withConstraint)* {close(Kind::With);})*
      )
    ) {unnest();}
  ;

withConstraint
  : TYPE {open();} (typeParameter | LPAREN typeParameter (COMMA typeParameter)* RPAREN)? qualifiers LIDENT {name();}
    (EQUAL | COLON_EQUAL {flag(Flag::Destructive);}) (PRIVATE {unsupported("private types");})? type
    {close(Kind::TypeDeclaration);}
  | MODULE {unsupported("`with module` constraints");} TYPE? modulePath (EQUAL | COLON_EQUAL) moduleExpression
  ;

qualifiers : (QUALIFIER {qualifier();})*;

// ---------------------------------------------------------------------------------------------- Expressions

expression
  : {begin_expression();} operand
    ( ( ( COLON_EQUAL | OR_OPERATOR | AMPERSAND | AND_OPERATOR | EQUAL | LESS | GREATER | SUBTYPE
        | COMPARE_OPERATOR | APPEND_OPERATOR | CONS | PLUS | MINUS | PLUS_EQUAL | ADD_OPERATOR | STAR
        | MULTIPLY_OPERATOR | POWER_OPERATOR
        ) {infix();}
      | COMMA {separate(Kind::Tuple);}
      | SEMI {separate(Kind::Sequence);}
      | LEFT_ARROW {assignment();}
      | ELSE {otherwise();}
      | BAR {next_arm();} arm
      ) operand
    | LAST_SEMI
    )* {end_operators();}
  ;

arm : {open_next();} pattern (WHEN expression {flag(Flag::Guarded);})? ARROW {prefix(Kind::Arm);};

operand
  : ( (MINUS | PLUS) {open(); name(); prefix(Kind::Sign);}
    | LET {open();} local IN {prefix(Kind::LetIn);}
    | IF {open();} expression THEN {prefix(Kind::If);}
    | MATCH {open();} expression WITH {prefix(Kind::Match);} BAR? arm
    | TRY {open();} expression WITH {prefix(Kind::Try);} BAR? arm
    | FUNCTION {open(); prefix(Kind::Function);} BAR? arm
    | FUN {open();} parameter+ (COLON appliedType {wrap(Kind::Result);})? ARROW {prefix(Kind::Fun);}
    | LET_OPERATOR {open(); unsupported("binding operators");} operatorBinding
      (AND_BINDING_OPERATOR operatorBinding)* IN {prefix(Kind::LetIn);}
    )*
    ( simple ({extend();} (simple | labelledArgument)+ {close(Kind::Apply);})?
    | ASSERT {open();} simple {close(Kind::Assert);}
    | LAZY {open();} simple {close(Kind::Lazy);}
    | WHILE {open();} expression DO expression DONE {close(Kind::While);}
    | FOR {open();} pattern EQUAL expression (TO | DOWNTO) expression DO expression DONE {close(Kind::For);}
    | DOT {leaf(Kind::Refutation);}
    ) {classify_semicolon();}
  ;

operatorBinding
  : {classify_binding();} (FUNCTION_NAME parameter+ | pattern) (COLON type)? (EQUAL expression)?
  ;

labelledArgument
  : LABEL {unsupported("labelled arguments");} simple
  | (TILDE | QUESTION) {unsupported("labelled arguments");} (LIDENT | LPAREN LIDENT COLON type RPAREN)
  ;

simple
  : ((LIDENT | OPERATOR_NAME) {leaf(Kind::Variable);} | atom)
    ( DOT {extend();}
      ( label {close(Kind::Select);}
      | LPAREN expression RPAREN {close_index(".()");}
      | LBRACKET expression RBRACKET {close_index(".[]");}
      | LBRACE {unsupported("big arrays");} expression RBRACE {close(Kind::Broken);}
      )
    | DOT_OPERATOR {extend(); name();}
      (LPAREN expression RPAREN | LBRACKET expression RBRACKET | LBRACE expression RBRACE) {close_user_index();}
    | HASH {unsupported("objects and classes");} LIDENT
    | HASH_OPERATOR {extend(); name();} bareAtom {close(Kind::Infix);}
    )*
  ;

bareAtom : (LIDENT | OPERATOR_NAME) {leaf(Kind::Variable);} | atom;

atom
  : (INT | FLOAT | CHAR | STRING) {literal();}
  | (UIDENT | CONSTRUCTOR | NIL) {leaf(Kind::Constructor);}
  | BACKQUOTE {open();} (UIDENT | LIDENT) {close_named(Kind::Tag);}
  | PREFIX_OPERATOR {open(); name(); nest();} bareAtom {unnest(); close(Kind::Prefix);}
  | {open_next();} (QUALIFIER {qualifier();})+
    ( (LIDENT | OPERATOR_NAME) {close_named(Kind::Variable);}
    | (UIDENT | CONSTRUCTOR | NIL) {close_named(Kind::Constructor);}
    | group {close(Kind::LocalOpen);}
    )
  | group
  | BEGIN {open();} (expression END {close_group();} | END {close_unit();})
  | NEW {unsupported("objects and classes"); leaf(Kind::Broken);} qualifiers LIDENT
  | OPAQUE {leaf(Kind::Broken);}
  ;

group
  : LPAREN {open();}
    ( expression (COLON constrainedType {annotate();})? (COERCE {unsupported("coercions with `:>`");} type)?
    | MODULE {unsupported("first-class modules");} moduleExpression (COLON moduleType)?
    ) RPAREN {close_group();}
  | LBRACKET {open();} items RBRACKET {close(Kind::List);}
  | ARRAY_OPEN {open();} items? ARRAY_CLOSE {close(Kind::Array);}
  | LBRACE {open();}
    // The first label and the record before `with` look alike: both are read as an expression.
    (simple {end_at_semicolon();} (WITH {flag(Flag::Update);} label | {to_label();}) field
      (SEPARATOR label field)*)?
    RBRACE {close(Kind::Record);}
  ;

items : {expect_separator();} expression (SEPARATOR {expect_separator();} expression)*;

label : {open_next();} (QUALIFIER {qualifier();})* LIDENT {close_named(Kind::Label);};

field
  : {extend();} (COLON type {wrap(Kind::Result);})? {end_at_semicolon();}
    (EQUAL {expect_separator();} expression | LAST_SEMI)? {close(Kind::Field);}
  ;

// ------------------------------------------------------------------------------------------------- Patterns

pattern
  : {begin_operators();} patternOperand
    ( (BAR {separate(Kind::Or);} | COMMA {separate(Kind::Tuple);} | CONS {infix();}) patternOperand
    | AS (LIDENT | OPERATOR_NAME) {postfix(Kind::Alias);}
    )* {end_operators();}
  ;

patternOperand : (EXCEPTION {open(); prefix(Kind::Raised);})* appliedPattern;

appliedPattern
  : LAZY {open();} simplePattern {close(Kind::Lazy);}
  | simplePattern ({begin_payload();} appliedPattern {end_payload();})?
  ;

simplePattern
  : (LIDENT | OPERATOR_NAME) {leaf(Kind::Bind);}
  | UNDERSCORE {leaf(Kind::Any);}
  | (UIDENT | CONSTRUCTOR | NIL) {leaf(Kind::Constructor);}
  | constantPattern (DOTDOT {extend();} constantPattern {close(Kind::Interval);})?
  | BACKQUOTE {open();} (UIDENT | LIDENT) {close_named(Kind::Tag);}
  | HASH {open();} qualifiers LIDENT {close_named(Kind::TagsOf);}
  | {open_next();} (QUALIFIER {qualifier();})+
    ((UIDENT | CONSTRUCTOR | NIL) {close_named(Kind::Constructor);} | patternGroup {close(Kind::LocalOpen);})
  | patternGroup
  | OPAQUE {leaf(Kind::Broken);}
  ;

constantPattern
  : (INT | FLOAT | CHAR | STRING) {literal();}
  | (MINUS | PLUS) {open(); name();} (INT | FLOAT) {literal(); close(Kind::Sign);}
  ;

patternGroup
  : LPAREN {open();}
    ( pattern (COLON constrainedType {annotate();})?
    | TYPE {unsupported("locally abstract types");} LIDENT+
    | MODULE {unsupported("first-class modules");} (UIDENT | UNDERSCORE) (COLON moduleType)?
    ) RPAREN {close_group();}
  | LBRACKET {open();} patterns RBRACKET {close(Kind::List);}
  | ARRAY_OPEN {open();} patterns? ARRAY_CLOSE {close(Kind::Array);}
  | LBRACE {open();} fieldPatterns {close(Kind::Record);}
  ;

patterns : pattern (SEMI pattern)* LAST_SEMI?;

fieldPatterns : fieldPattern (SEMI (fieldPattern | UNDERSCORE))* LAST_SEMI? RBRACE;

fieldPattern : label {extend();} (COLON type {wrap(Kind::Result);})? (EQUAL pattern)? {close(Kind::Field);};

// ---------------------------------------------------------------------------------------------------- Types

constrainedType
  : type (WHEN {extend();} subtyping (COMMA subtyping)* {close(Kind::Constrained);})?
  ;

subtyping : type {extend();} (SUBTYPE type)+ {close(Kind::Subtyping);};

type
  : {begin_operators();} ({open_next();} binder+ DOT {prefix(Kind::Forall);})? typeOperand
    ( ( ARROW {separate(Kind::Arrow);}
      | BAR {separate(Kind::Union);}
      | AMPERSAND {separate(Kind::Intersection);}
      | STAR {separate(Kind::Product);}
      ) typeOperand
    | AS TYPE_VARIABLE {postfix(Kind::Alias);}
    )* {end_operators();}
  ;

// Where `|` and `&` belong to the variant around the type.
payloadType
  : {begin_operators();} typeOperand
    ( (ARROW {separate(Kind::Arrow);} | STAR {separate(Kind::Product);}) typeOperand
    | AS TYPE_VARIABLE {postfix(Kind::Alias);}
    )* {end_operators();}
  ;

binder
  : BOUND_VARIABLE {leaf(Kind::TypeParameter);}
  | BOUND_OPEN {open();} TYPE_VARIABLE {name();} SUBTYPE type RPAREN {close(Kind::TypeParameter);}
  ;

typeOperand
  : ((LABEL | QUESTION) {unsupported("labelled arguments");})? appliedType
    (COLON {unsupported("labelled arguments");} appliedType)?
  ;

appliedType
  : ( TYPE_VARIABLE {leaf(Kind::TypeVariable);}
    | UNDERSCORE {leaf(Kind::Any);}
    | {open_next();} typePath
    | LPAREN {open();}
      ( typeArgument (RPAREN {close_group();} | (COMMA typeArgument)+ RPAREN typePath)
      | MODULE {unsupported("first-class modules");} moduleType RPAREN {close_group();}
      )
    | LBRACE {open();} (fieldType (SEMI fieldType)* LAST_SEMI?)? RBRACE {close(Kind::RecordType);}
    | variantType
    | LESS {unsupported("objects and classes"); leaf(Kind::Broken);} (methodType (SEMI methodType?)*)? GREATER
    | OPAQUE {leaf(Kind::Broken);}
    )
    ({extend();} typePath)*
  ;

// Closes the node that holds the arguments.
typePath
  : (HASH {unsupported("objects and classes");})? (QUALIFIER {qualifier();})* LIDENT
    {close_named(Kind::TypeApply);}
  ;

typeArgument : type (DOTDOT {extend();} type {close(Kind::Range);})?;

fieldType
  : {open_next();} (MUTABLE {flag(Flag::Mutable);})? LIDENT {name();} COLON constrainedType {close(Kind::FieldType);}
  | DOTDOT {flag(Flag::Open);}
  ;

methodType : LIDENT COLON type | DOTDOT;

variantType
  : NIL {leaf(Kind::VariantType);}
  | LBRACKET {open();} tagTypes RBRACKET {close(Kind::VariantType);}
  | AT_LEAST_OPEN {open(); flag(Flag::AtLeast);} tagTypes? RBRACKET {close(Kind::VariantType);}
  | AT_MOST_OPEN {open(); flag(Flag::AtMost);} tagTypes
    (GREATER (BACKQUOTE {open();} (UIDENT | LIDENT) {close_named(Kind::Tag);})+)? RBRACKET
    {close(Kind::VariantType);}
  ;

tagTypes : BAR? tagType (BAR tagType)*;

tagType
  : BACKQUOTE {open();} (UIDENT | LIDENT) {name();}
    (OF (AMPERSAND {flag(Flag::AlsoConstant);})? payloadType (AMPERSAND payloadType)*)? {close(Kind::FieldType);}
  | DOTDOT {flag(Flag::Open);}
  | appliedType
  ;
