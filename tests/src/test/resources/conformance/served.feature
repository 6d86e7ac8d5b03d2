Feature: The steps for drivers tell true scenarios from false ones

  Background:
    Given connection opens with default authentication
    Given connection create database: garden
    Given connection open schema transaction for database: garden
    Given typeql schema query
      """
      define
      attribute name, value string;
      attribute height, value double;
      entity tree, owns name @key, owns height, plays grove:member;
      relation grove, relates member;
      """
    Given typeql write query
      """
      insert $a isa tree, has name "ash", has height 2.5; $g isa grove, links ($a);
      """
    Given transaction commits
    Given connection open write transaction for database: garden
    Given set query option include_query_structure to: true
    Given get answers of typeql read query
      """
      match $t isa tree, has name $n; $g isa grove, links ($role: $t); let $v = 1.5dec;
      try { $t has height $h; $h > 3; };
      """

  Scenario: true of concepts
    Then answer get row(0) get concepts size is: 5
    Then answer get row(0) get variable(h) is empty
    Then answer get row(0) get variable(t) is not empty
    Then answer get row(0) get relation by index of variable(g) get type is relation type: true
    Then answer get row(0) get relation(g) contains iid
    Then answer get row(0) get role type(role) get label: grove:member
    Then answer get row(0) get variable(n) as attribute get string is: "ash"
    Then answer get row(0) get attribute(n) try get integer is none
    Then answer get row(0) get value(v) as decimal is: 1.50dec
    Then answer get row(0) get entity(g); fails with a message containing: "Invalid concept conversion"
    Then answer get row(0) get entity(t) get value; fails

  Scenario: true of given rows
    Given set query given rows
      | t            | g                | n             | v               |
      | key:name:ash | iid:relation:0:0 | attr:name:ash | value:integer:3 |
      | raw:entity:0x1e00000000000000000000 | raw:iid:relation:0:0 | raw:attr:name:ash | none |
    When get answers of typeql read query with given rows
      """
      given $t: tree, $g: grove, $n: name, $v: integer?; match $t has $n; $g links ($t);
      """
    Then answer size is: 2
    Given set query given rows
      | t              |
      | iid:entity:0:9 |
    Then typeql read query with given rows; fails with a message containing: "PEX11"
      """
      given $t: tree; match $t has name $n;
      """

  Scenario: true of other connections
    When in background, connection create database: shed
    Then connection has databases:
      | garden |
      | shed   |
    When in background, connection open schema transaction for database: shed
    Then in background, transaction has type: schema
    Then connection delete database: shed; fails
    When in background, transaction closes
    Then in background, transaction is open: false
    When connection open transactions in parallel for database: shed, of type:
      | read  |
      | write |
    When transactions in parallel close
    Then transactions are open: false
    When connection delete database: shed
    Then connection get database(shed) has schema; fails with a message containing: "Database 'shed' not found"

  Scenario: true of an analysis
    When get answers of typeql analyze
      """
      with fun names($t: tree) -> { name }: match $t has name $n; return { $n };
      given $least: double;
      match $t isa tree; { $t has height $a; } or { $t has name $a; }; not { $t has height $h; $h < $least; };
      select $t, $least;
      fetch { "all names": [ $t.name ], "height": $t.height };
      """
    Then analyzed query given structure is:
      """
      Given([$least])
      """
    Then analyzed query given annotations are:
      """
      Given({ $least: value([double]) })
      """
    Then analyzed query preamble contains:
      """
      Function([$t], Stream([$n]), Pipeline([Match([Has($t, $n), Isa($n, name)])]))
      """
    Then analyzed preamble annotations contains:
      """
      Function([thing([tree])], stream([thing([name])]), Pipeline([Match(And({ $t: thing([tree]), $n: thing([name]) }, []))]))
      """
    Then analyzed fetch annotations are:
      """
      { height: [double], "all names": List([string]) }
      """

  Scenario Outline: false step <step>
    Then <step>
    Examples:
      | step                                                                          |
      | answer size is: 2                                                             |
      | answer type is: concept documents                                             |
      | answer type is not: concept rows                                              |
      | answer unwraps as ok                                                          |
      | answer query type is: write                                                   |
      | answer get row(1) query type is: read                                         |
      | answer get row(0) get concepts size is: 4                                     |
      | answer get row(0) get involved blocks: [7]                                    |
      | answer get row(0) get variable(t) is empty                                    |
      | answer get row(0) get variable(h) is not empty                                |
      | answer get row(0) get variable(t) is relation: true                           |
      | answer get row(0) get variable(t) as entity; fails                            |
      | answer get row(0) get variable(t) as entity type                              |
      | answer get row(0) get relation(t) get label: tree                             |
      | answer get row(0) get entity(t) get type get label: grove                     |
      | answer get row(0) get entity(t) try get iid is none                           |
      | answer get row(0) get entity(t) try get value is: 1                           |
      | answer get row(0) get entity(t) is tall                                       |
      | answer get row(0) get attribute(n) get value is: "oak"                        |
      | answer get row(0) get attribute(n) get string is not: "ash"                   |
      | answer get row(0) get attribute(n) get integer                                |
      | answer get row(0) get value(v) is double: true                                |
      | answer get row(0) get value(v) get value type: double                         |
      | answers do not have query structure                                           |
      | transaction is open: false                                                    |
      | transaction has type: read                                                    |
      | transaction has type: schema                                                  |
      | transaction commits; fails                                                    |
      | connection is open: false                                                     |
      | connection has 2 databases                                                    |
      | connection has database: shed                                                 |
      | connection does not have database: garden                                     |
      | connection delete database: shed; parsing fails                               |
      | connection delete database: shed; fails with a message containing: "too tall" |
      | get all users contains: ann                                                   |
      | get current username: ann                                                     |
      | file(absent) exists                                                           |

  Scenario Outline: false text <step>
    When get answers of typeql analyze
      """
      match $t isa tree; $t has name $n;
      """
    Then <step>
      """
      <text>
      """
    Examples:
      | step                                        | text                                                                |
      | analyzed query pipeline structure is:       | Pipeline([Match([IsaExact($t, tree), Has($t, $n), Isa($n, name)])]) |
      | analyzed query pipeline structure is:       | Pipeline([Match([Isa($t, tree), Has($n, $t), Isa($n, name)])])      |
      | analyzed query pipeline annotations are:    | Pipeline([Match(And({$t: thing([tree]), $n: thing([height])}, []))])|
      | analyzed query preamble contains:           | Function([], Check(), Pipeline([]))                                 |
      | analyzed fetch annotations are:             | {}                                                                  |
      | answers have query structure:               | Pipeline([])                                                        |
      | connection get database(garden) has schema: | define entity tree;                                                 |
      | typeql write query; parsing fails           | insert $x isa shrub;                                                |

  Scenario: different only in its iids
    When get answers of typeql read query
      """
      match $t isa tree;
      """
    Then answer contains document:
      """
      {
        "data": { "t": { "kind": "entity", "iid": "0x1e00", "type": { "kind": "entityType", "label": "tree" } } },
        "involvedBlocks": [0]
      }
      """
