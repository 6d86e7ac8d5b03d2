/*
 * TypeQL 3 with Tufa's additions.
 *
 * Tokens come from dev.tufa.syntax.scan.Scanner, which also serves the plan cache, the script
 * reader and the shell, so that all of them agree on what a literal or a comment is. They are
 * listed here in the order of TokenKind.
 *
 * No rule is left-recursive and every recursion passes through a bracket, so counting brackets
 * bounds the parser's stack. Operator precedence is applied when the tree is built.
 */
parser grammar TypeQLParser;

tokens {
    WITH, MATCH, FETCH, UPDATE, DEFINE, UNDEFINE, REDEFINE, INSERT, PUT, DELETE, END, ENTITY,
    RELATION, ATTRIBUTE, ROLE, ASC, DESC, STRUCT, FUN, RETURN, ALIAS, SUB, OWNS, AS, PLAYS, RELATES,
    IID, ISA, LINKS, HAS, IS, OR, NOT, TRY, IN, OF, FROM, FIRST, LAST,

    GIVEN, SELECT, SORT, OFFSET, LIMIT, DISTINCT, REQUIRE, REDUCE, GROUPBY, EMIT, LET, VALUE, LABEL,
    LIKE, CONTAINS, ISNT, ISSET, IF, THEN, REFUTED, UNKNOWN, RANDOM,

    BOOLEAN, INTEGER, DOUBLE, DECIMAL, DATE, DATETIME, DATETIME_TZ, DURATION, STRING,

    IDENTIFIER, VARIABLE, ANNOTATION, HEXADECIMAL,

    SEMICOLON, COMMA, COLON, NAMESPACE, DOT, RANGE, BLANK, QUESTION, BANG, OPEN_PARENTHESIS,
    CLOSE_PARENTHESIS, OPEN_BRACE, CLOSE_BRACE, OPEN_BRACKET, CLOSE_BRACKET, EMPTY_BRACKETS, ARROW,
    ASSIGN, EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, PLUS, MINUS, STAR,
    SLASH, PERCENT, CARET,

    INVALID
}

query        : (schemaClause+ | pipeline) (END SEMICOLON)? EOF ;
loneFunction : function EOF ;

// Schema queries

schemaClause : define | redefine | undefine ;

define   : DEFINE definition* ;
redefine : REDEFINE redefinition* ;
undefine : UNDEFINE (undefinition SEMICOLON)* ;

definition
    : function
    | struct
    | kind? label annotation* (COMMA? declaration (COMMA declaration)*)? COMMA? SEMICOLON
    ;

redefinition
    : function
    | struct
    | kind? label (annotation+ | COMMA? declaration) SEMICOLON
    ;

undefinition
    : FUN name                                                 # undefineFunction
    | STRUCT name                                              # undefineStruct
    | annotation FROM kind? label (COMMA? bareDeclaration)?    # undefineAnnotation
    | AS name EMPTY_BRACKETS? FROM kind? label bareDeclaration # undefineSpecialisation
    | bareDeclaration FROM kind? label (VALUE name)?           # undefineDeclaration
    | label                                                    # undefineType
    ;

declaration : bareDeclaration annotation* ;

bareDeclaration
    : SUB label                                                               # declareSub
    | VALUE name                                                              # declareValue
    | OWNS name EMPTY_BRACKETS?                                               # declareOwns
    | PLAYS name COLON name                                                   # declarePlays
    | RELATES name list=EMPTY_BRACKETS? (AS name superList=EMPTY_BRACKETS?)?  # declareRelates
    | ALIAS label (COMMA label)*                                              # declareAlias
    | LABEL label                                                             # declareLabel
    ;

struct      : STRUCT name annotation* COLON structField (COMMA structField)* COMMA? SEMICOLON ;
structField : name VALUE name QUESTION? annotation* ;

// The tree builder knows which arguments each annotation takes.
annotation          : ANNOTATION (OPEN_PARENTHESIS annotationArguments CLOSE_PARENTHESIS)? ;
annotationArguments
    : low=literal? RANGE high=literal?
    | (literal (COMMA literal)* COMMA?)?
    | name
    ;

kind : ENTITY | RELATION | ATTRIBUTE ;

// Functions

function
    : FUN name OPEN_PARENTHESIS typedVariables? CLOSE_PARENTHESIS
      ARROW (OPEN_BRACE typeNames CLOSE_BRACE | typeNames) annotation* COLON clause+ result
    ;

typedVariables : typedVariable (COMMA typedVariable)* COMMA? ;
typedVariable  : VARIABLE COLON typeName ;
typeNames      : typeName (COMMA typeName)* COMMA? ;
typeName       : name EMPTY_BRACKETS? QUESTION? ;

result
    : RETURN
      ( OPEN_BRACE variables CLOSE_BRACE
      | selector=(FIRST | LAST | RANDOM) variables
      | reducer (COMMA reducer)* COMMA?
      )
      SEMICOLON
    ;

reducer : IDENTIFIER (OPEN_PARENTHESIS VARIABLE CLOSE_PARENTHESIS)? ;

// Pipelines

pipeline : (WITH function)* (GIVEN typedVariables SEMICOLON clause* | clause+) fetch? ;

clause
    : keyword=(MATCH | INSERT | PUT | UPDATE) pattern+                          # patternClause
    | DELETE deletion+                                                          # deleteClause
    | keyword=(SELECT | REQUIRE) variables SEMICOLON                            # variablesClause
    | SORT sortKey (COMMA sortKey)* COMMA? SEMICOLON                            # sortClause
    | keyword=(OFFSET | LIMIT) INTEGER SEMICOLON                                # countClause
    | DISTINCT SEMICOLON                                                        # distinctClause
    | REDUCE reduction (COMMA reduction)* COMMA? (GROUPBY variables)? SEMICOLON # reduceClause
    | EMIT variables FROM emitRow (COMMA emitRow)* COMMA? SEMICOLON             # emitClause
    ;

variables : VARIABLE (COMMA VARIABLE)* COMMA? ;
sortKey   : VARIABLE (ASC | DESC)? ;
reduction : VARIABLE QUESTION? ASSIGN reducer ;
emitRow   : OPEN_PARENTHESIS emitCell (COMMA emitCell)* COMMA? CLOSE_PARENTHESIS ;
emitCell  : BLANK | term ;

deletion
    : deletable
    | TRY OPEN_BRACE deletable+ CLOSE_BRACE SEMICOLON
    | IF block THEN OPEN_BRACE deletion+ CLOSE_BRACE SEMICOLON
    ;

deletable : (HAS? VARIABLE OF VARIABLE | LINKS? tuple OF VARIABLE | VARIABLE) SEMICOLON ;

fetch : FETCH document SEMICOLON ;

document
    : OPEN_BRACE (VARIABLE DOT STAR | entry (COMMA entry)* COMMA?) CLOSE_BRACE
    ;

entry : STRING COLON fetchValue ;

fetchValue
    : document                                             # fetchDocument
    | OPEN_BRACKET clause+ (result | fetch)? CLOSE_BRACKET # fetchList
    | OPEN_PARENTHESIS clause+ result CLOSE_PARENTHESIS    # fetchBlock
    | clause+ result                                       # fetchBareBlock
    | term                                                 # fetchTerm
    ;

// Patterns

pattern
    : ( keyword=(NOT | TRY | REFUTED | UNKNOWN) block
      | keyword=IF block THEN block
      | block (OR block)*
      | statement
      )
      SEMICOLON
    ;

block : OPEN_BRACE pattern+ CLOSE_BRACE ;

statement
    : VARIABLE IS VARIABLE                                                  # isStatement
    | ISSET variables                                                       # issetStatement
    | LET target (COMMA target)* COMMA? (ASSIGN | IN) term                  # letStatement
    | VARIABLE COMMA? thingConstraints                                      # thingStatement
    | type? tuple (COMMA? thingConstraints)?                                # tupleStatement
    | (IDENTIFIER | DURATION | ISSET | IF | THEN)
      literal? (COMMA thingConstraints)?                                    # instanceStatement
    | (kind | ROLE) type annotation* (COMMA? typeConstraints)?              # kindStatement
    | type COMMA? typeConstraints                                           # typeStatement
    | term (comparator term | ISNT)                                         # testStatement
    ;

target
    : (VARIABLE | BLANK) QUESTION?
    | OPEN_BRACE fieldTarget (COMMA fieldTarget)* COMMA? CLOSE_BRACE
    ;

fieldTarget : name COLON target ;

thingConstraints : thingConstraint (COMMA thingConstraint)* COMMA? ;

thingConstraint
    : ISA BANG? type (tuple | operand)?                    # isaConstraint
    | IID HEXADECIMAL                                      # iidConstraint
    | HAS BANG? (type EMPTY_BRACKETS? operand | VARIABLE)  # hasConstraint
    | LINKS BANG? tuple                                    # linksConstraint
    ;

operand    : comparator? term ;
tuple      : OPEN_PARENTHESIS rolePlayer (COMMA rolePlayer)* COMMA? CLOSE_PARENTHESIS ;
rolePlayer : type EMPTY_BRACKETS COLON term | (type COLON)? VARIABLE ;

typeConstraints : typeConstraint (COMMA typeConstraint)* COMMA? ;
typeConstraint  : bareTypeConstraint annotation* ;

bareTypeConstraint
    : SUB BANG? type                                       # subConstraint
    | LABEL label                                          # labelConstraint
    | VALUE name                                           # valueConstraint
    | OWNS BANG? type EMPTY_BRACKETS?                      # ownsConstraint
    | PLAYS BANG? type (COLON VARIABLE)?                   # playsConstraint
    | RELATES BANG? type EMPTY_BRACKETS? specialisation?   # relatesConstraint
    ;

specialisation : AS BANG? type EMPTY_BRACKETS? ;

comparator
    : EQUAL | NOT_EQUAL | LESS | LESS_OR_EQUAL | GREATER | GREATER_OR_EQUAL | CONTAINS | LIKE
    ;

// Terms

term     : factor (operator factor)* ;
operator : PLUS | MINUS | STAR | SLASH | PERCENT | CARET ;
factor   : EMPTY_BRACKETS | literal | primary suffix* ;

primary
    : VARIABLE                                                              # variableTerm
    | OPEN_PARENTHESIS term CLOSE_PARENTHESIS                               # groupTerm
    | (IID | name (NAMESPACE name)*)
      OPEN_PARENTHESIS (argument (COMMA argument)* COMMA?)? CLOSE_PARENTHESIS # callTerm
    | OPEN_BRACKET term (RANGE term | (COMMA term)* COMMA?) CLOSE_BRACKET   # listTerm
    | name? OPEN_BRACE fieldValue (COMMA fieldValue)* COMMA? CLOSE_BRACE    # structTerm
    ;

suffix
    : DOT name EMPTY_BRACKETS?
    | OPEN_BRACKET term (RANGE term)? CLOSE_BRACKET
    ;

argument   : term | label ;
fieldValue : name COLON term ;

literal
    : BOOLEAN | INTEGER | DOUBLE | DECIMAL | DATE | DATETIME | DATETIME_TZ | DURATION | STRING
    ;

// Names

type  : VARIABLE | label ;
label : name (COLON name)? ;

// P2Y is both a duration and a legal label. Where either could stand, it is the duration.
name
    : IDENTIFIER | BLANK | GIVEN | SELECT | SORT | OFFSET | LIMIT | DISTINCT | REQUIRE | REDUCE
    | GROUPBY | EMIT | LET | VALUE | LABEL | LIKE | CONTAINS | ISNT | REFUTED | UNKNOWN | RANDOM
    | ISSET | IF | THEN | DURATION
    ;
