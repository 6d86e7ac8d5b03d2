Feature: The runner tells true scenarios from false ones

  Background:
    Given connection create database: garden
    Given connection open schema transaction for database: garden
    Given typeql schema query
      """
      define
      attribute name, value string;
      attribute height, value double;
      entity tree, owns name @key, owns height;
      """
    Given typeql write query
      """
      insert
      $a isa tree, has name "ash", has height 2.5;
      $b isa tree, has name "beech";
      """
    Given get answers of typeql read query
      """
      match $t isa tree, has name $n; try { $t has height $h; };
      sort $n;
      """

  Scenario: true answers
    Then answer size is: 2
    Then uniquely identify answer concepts
      | t              | n                 | h               |
      | key:name:beech | attr:name:"beech" | none            |
      | iid:entity:0:0 | attr:name:ash     | attr:height:2.5 |
    Given set query given rows
      | t            |
      | key:name:ash |
    When get answers of typeql read query with given rows
      """
      given $t: tree; match $t isa $type;
      """
    Then each answer satisfies
      """
      match $t iid <answer.t.iid>, has height 2.5; $other isa <answer.type.label>;
      """

  Scenario: true refusal
    Then typeql read query; fails with a message containing: "Division failed"
      """
      match let $x = 1 / 0;
      """

  Scenario Outline: false rows
    Then <step>
      | t       | h        |
      | <first> | <height> |
      | <other> | none     |
    Examples:
      | step                              | first        | height           | other          |
      | uniquely identify answer concepts | key:name:ash | attr:height:2.6  | key:name:beech |
      | uniquely identify answer concepts | key:name:ash | value:double:2.5 | key:name:beech |
      | uniquely identify answer concepts | key:name:ash | attr:height:2.5  | key:name:ash   |
      | order of answer concepts is       | key:name:ash | none             | key:name:beech |

  Scenario Outline: false refusal
    Then typeql read query<end>
      """
      <query>
      """
    Examples:
      | query               | end                                                  |
      | match $t isa tree;  | ; fails                                              |
      | match $t isa;       | ; fails                                              |
      | match $t isa shrub; | ; parsing fails                                      |
      | match $t isa shrub; | ; fails with a message containing: "Division failed" |
      | match $t isa shrub; |                                                      |

  Scenario: false size
    Then answer size is: 1

  Scenario: false document
    When get answers of typeql read query
      """
      match $t isa tree, has name "ash"; fetch { "name": $t.name, "height": $t.height };
      """
    Then answer contains document:
      """
      { "name": "ash" }
      """

  Scenario: false step
    Then the garden is in bloom

  Scenario Outline: different for an expression in a write stage
    Then typeql write query; <end>
      """
      match $t isa tree, has name "ash"; <write>
      """
    Examples:
      | write                                           | end                                                               |
      | insert $u isa tree, has name "e" + "lm";        | fails                                                             |
      | insert $u isa tree, has name upper("elm");      | fails with a message containing: "Expressions are not supported"  |
      | insert $n isa name == ("elm");                  | fails with a message containing: "a wording that has no row"      |
      | put $u isa tree, has name == "e" + "lm";        | fails with a message containing: "not supported in write stages"  |
      | update $t has height 1.0 + 2.0;                 | fails with a message containing: "Expressions are not supported"  |
      | update try { $t has height abs(-2.0); };        | fails                                                             |

  Scenario Outline: false difference
    Then typeql write query; <end>
      """
      match $t isa tree, has name "ash"; let $h = 1.0 + 2.0; <write>
      """
    Examples:
      | write                           | end                                                              |
      | update $t has height == $h;     | fails                                                            |
      | update $t has height 1.0 + 2.0; | fails with a message containing: "Division failed"               |
      | update $t has height 1.0 + 2.0; | parsing fails                                                    |
      | update $t has height 1.0 / 0.0; | fails with a message containing: "Expressions are not supported" |
