package dev.tufa.materialized;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.QueryRunner;
import dev.tufa.api.Row;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;

/** A model of access control, whose functions are each defined twice: {@code kept_f} is materialized and {@code plain_f} is not. */
final class Access {
    static final String TYPES = """
        define
        attribute name, value string; attribute action, value string; attribute size, value integer;
        attribute tag, value string; attribute secret-tag sub tag; attribute colour @independent, value string;
        attribute blocked, value boolean;
        entity party @abstract, owns name @key, owns blocked, plays membership:member, plays grant:party;
        entity user sub party, owns tag @card(0..), owns secret-tag @card(0..), owns colour;
        entity group sub party, owns size, plays membership:group;
        entity lockdown;
        relation membership, relates member, relates group, plays grant:party;
        relation grant, relates party, owns action;
        """;

    /** {@code X_} stands for the prefix, and {@code @X} for the annotation. */
    private static final String FUNCTIONS = """
        fun X_groups($p: party) -> { group } @X:
          match { membership (member: $p, group: $g); }
            or { let $m in X_groups($p); membership (member: $m, group: $g); };
          return { $g };
        fun X_open($p: party) -> { group } @X:
          match { membership (member: $p, group: $g); }
            or { membership (member: $p, group: $m); let $g in X_open($m); };
            not { $g has blocked true; };
          return { $g };
        fun X_strangers($u: user) -> { group } @X:
          match $g isa group; not { let $h in X_open($u); $h is $g; }; not { $l isa lockdown; };
          return { $g };
        fun X_count($p: party) -> integer @X:
          match let $g in X_groups($p); return count;
        fun X_inside($u: user, $g: group) -> boolean @X:
          match let $h in X_groups($u); $h is $g; return check;
        fun X_largest($u: user) -> group @X:
          match let $g in X_groups($u); $g has size $s, has name $n; sort $s desc, $n; return first $g;
        fun X_sizes() -> { group, integer } @X:
          match $u isa user; let $g in X_groups($u); reduce $n = count groupby $g; return { $g, $n };
        fun X_total($u: user) -> integer @X:
          match let $g in X_groups($u); $g has size $s; return sum($s);
        fun X_tags($g: group) -> { user, tag? } @X:
          match membership (member: $u, group: $g); $u isa user; try { $u has tag $t; }; return { $u, $t };
        fun X_owners($t: tag) -> integer @X:
          match $u has $t; return count;
        fun X_extremes($u: user) -> integer?, integer @X:
              match let $g in X_groups($u); try { $g has size $s; }; return max($s), count($s);
            fun X_unused($t: tag, $g: group) -> boolean @X:
              match not { $u has $t; membership (member: $u, group: $g); }; return check;
            fun X_colours() -> { colour } @X:
          match $c isa colour; return { $c };
        fun X_may($u: user, $action: string) -> { grant } @X:
          match let $g in X_groups($u); $r isa grant (party: $g), has action == $action; return { $r };
        fun X_repeated($g: group) -> { party } @X:
          match $m isa membership (member: $p, group: $g); return { $p };
        fun X_edges($g: group) -> integer:
          match let $p in X_repeated($g); return count;
        """;

    /** For each function, a query that shows all its rows. */
    private static final List<String> CALLS = List.of(
            "match $p isa party; let $g in X_groups($p);",
            "match $p isa party; let $g in X_open($p);",
            "match $u isa user; let $g in X_strangers($u);",
            "match $p isa party; let $n = X_count($p);",
            "match $u isa user; $g isa group; let $b = X_inside($u, $g);",
            "match $u isa user; let $g = X_largest($u);",
            "match let $g, $n in X_sizes();",
            "match $u isa user; let $n = X_total($u);",
            "match $g isa group; let $u, $t? in X_tags($g);",
            "match $t isa tag; let $n = X_owners($t);",
            "match let $c in X_colours();",
            "match $u isa user; let $most?, $n = X_extremes($u);",
            "match $t isa tag; $g isa group; let $b = X_unused($t, $g);",
            "match $u isa user; let $action in ['a0', 'a1', 'a2']; let $r in X_may($u, $action);",
            "match $g isa group; let $n = X_edges($g);");

    /** Each {@code D} is a digit, chosen afresh. */
    private static final List<String> WRITES = List.of(
            "put $u isa user, has name 'uD';",
            "put $g isa group, has name 'gD';",
            "match $u isa user, has name 'uD'; $g isa group, has name 'gD'; insert membership (member: $u, group: $g);",
            "match $h isa group, has name 'gD'; $g isa group, has name 'gD'; insert membership (member: $h, group: $g);",
            "match $h isa group, has name 'gD'; $g isa group, has name 'gD'; put membership (member: $h, group: $g);",
            "match $u isa user; $g isa group, has name 'gD'; not { membership (member: $u, group: $g); }; insert membership (member: $u, group: $g);",
            "match $g isa group, has name 'gD'; $m isa membership (group: $g); limit 1; delete $m;",
            "match $g isa group, has name 'gD'; $m isa membership (member: $g); delete $m;",
            "match $g isa group, has name 'gD'; $m isa membership (group: $g); limit 1; delete links (group: $g) of $m;",
            "match $g isa group, has name 'gD'; $h isa group, has name 'gD'; $m isa membership (group: $g); update $m links (group: $h);",
            "match $g isa group, has name 'gD'; $m isa membership (group: $g); limit 1; insert grant (party: $m), has action 'aD';",
            "match $u isa user, has name 'uD'; delete $u; insert $v isa user, has name 'uD';",
            "match $g isa group, has name 'gD'; delete $g; insert $h isa group, has name 'gD', has size D;",
            "match $g isa group, has name 'gD'; update $g has blocked true;",
            "match $g isa group, has blocked $b; limit 1; delete has $b of $g;",
            "match $g isa group, has name 'gD'; update $g has size D;",
            "match $g isa group, has name 'gD'; insert $g has size D;",
            "match $g isa group, has size $s; let $next = $s + 1; update $g has size == $next;",
            "match $u isa user, has name 'uD'; insert $u has tag 'tD', has secret-tag 'tD';",
            "match $t isa tag 'tD'; delete $t;",
            "match $u isa user, has name 'uD'; update $u has colour 'cD';",
            "insert $c isa colour 'cD';",
            "match $c isa colour 'cD'; delete $c;",
            "insert $l isa lockdown;",
            "match $l isa lockdown; delete $l;",
            "match $g isa group, has name 'gD'; insert grant (party: $g), has action 'aD';",
            "match $r isa grant, has action 'aD'; delete $r;");

    private static final int DIGITS = 4;

    private Access() {}

    static String functions() {
        return "define\n" + twins(FUNCTIONS);
    }

    static String twins(String functions) {
        return functions.replace("X_", "kept_").replace(" @X", " @materialized") + "\n"
                + functions.replace("X_", "plain_").replace(" @X", "");
    }

    static void populate(QueryRunner runner) {
        for (int digit = 0; digit < DIGITS; digit++) {
            runner.execute(
                    "insert $u isa user, has name 'uD'; $g isa group, has name 'gD', has size D; membership (member: $u, group: $g);"
                            .replace("D", "" + digit));
        }
    }

    static String randomWrite(Random random) {
        return Pattern.compile("D")
                .matcher(WRITES.get(random.nextInt(WRITES.size())))
                .replaceAll(digit -> "" + random.nextInt(DIGITS));
    }

    static void assertAgree(QueryRunner runner, String context) {
        CALLS.forEach(call -> assertAgree(runner, call, context));
    }

    static void assertAgree(QueryRunner runner, String call, String context) {
        assertThat(rows(runner, call.replace("X_", "kept_")))
                .as("%s after %s", call, context)
                .isEqualTo(rows(runner, call.replace("X_", "plain_")));
    }

    static List<String> rows(QueryRunner runner, String query) {
        return runner.query(query).rows().stream().map(Row::toJson).sorted().toList();
    }
}
