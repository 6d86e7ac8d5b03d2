package dev.tufa.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Concept;
import dev.tufa.api.Database;
import dev.tufa.api.Row;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Checks the data of a {@link Workload} against its schema. It lists bare facts and does all the
 * counting and joining itself, so it shares no code with the checks that it audits.
 */
final class Auditor {
    private final Transaction snapshot;

    private Auditor(Transaction snapshot) {
        this.snapshot = snapshot;
    }

    static void audit(Database database) {
        try (Transaction snapshot = database.begin(TransactionType.READ)) {
            new Auditor(snapshot).audit();
        }
    }

    private void audit() {
        String schema = snapshot.schemaText();
        Set<Concept> people = instances("person");
        Set<Concept> teams = instances("team");
        assertUnique(facts(people, "$x isa person; $x has name $y;", 1, 1));
        assertUnique(facts(people, "$x has code $y;", 0, 1));
        facts(people, "$x has tag $y;", 1, 3);
        String nick = declaration(schema, "owns nick");
        Map<Concept, List<Concept>> nicks = facts(people, "$x has nick $y;", 0, nick.contains("0..3") ? 3 : 1);
        if (nick.contains("@unique")) {
            assertUnique(nicks);
        }

        int mostMembers = declaration(schema, "relates member").contains("0..4") ? 4 : 2;
        assertThat(people).containsAll(members(facts(teams, "$x links (member: $y);", 1, mostMembers)));
        assertThat(people).containsAll(members(facts(instances("pair"), "$x links (partner: $y);", 1, 2)));
        List<Concept> tenants = members(facts(instances("lease"), "$x links (tenant: $y);", 1, 1));
        assertThat(tenants).allMatch(tenant -> people.contains(tenant) || teams.contains(tenant));
        assertThat(people).allMatch(person -> Collections.frequency(tenants, person) <= 2);

        assertSameAsPlain(schema);

        Set<Concept> bins = instances("bin");
        Map<Concept, List<Concept>> aisles = facts(bins, "$x has aisle $y;", 1, 1);
        Map<Concept, List<Concept>> slots = facts(bins, "$x has shelf $y;", 1, 1);
        assertThat(bins.stream().map(bin -> aisles.get(bin) + " " + slots.get(bin)))
                .doesNotHaveDuplicates();

        List<Concept> balances = members(facts(instances("account"), "$x has balance $y;", 1, 1));
        assertThat(balances.stream()
                        .mapToLong(balance -> (Long) value(balance).unwrap())
                        .sum())
                .isEqualTo(Workload.ACCOUNTS * Workload.OPENING_BALANCE);
    }

    /** The same functions in a {@code with} stage hide the materialized ones, and are computed. */
    private void assertSameAsPlain(String schema) {
        String plain = schema.substring(schema.indexOf("fun "))
                .replace(" @materialized", "")
                .replace("fun ", "with fun ");
        for (String query : List.of(
                "match $p isa person; let $q in circle($p);", "match $p isa person; let $n = circle_size($p);")) {
            assertThat(snapshot.query(query).rows().stream().map(Row::toJson))
                    .as(query)
                    .containsExactlyInAnyOrderElementsOf(snapshot.query(plain + query).rows().stream()
                            .map(Row::toJson)
                            .toList());
        }
    }

    private static String declaration(String schema, String start) {
        return schema.lines().filter(line -> line.contains(start)).findFirst().orElseThrow();
    }

    private Set<Concept> instances(String type) {
        return snapshot.query("match $x isa " + type + ";").rows().stream()
                .map(row -> Objects.requireNonNull(row.get("x")))
                .collect(Collectors.toSet());
    }

    /** What {@code $y} is for each {@code $x}, which must be a holder and have a number in the range. */
    private Map<Concept, List<Concept>> facts(Set<Concept> holders, String pattern, int min, int max) {
        Map<Concept, List<Concept>> facts = new HashMap<>();
        holders.forEach(holder -> facts.put(holder, new ArrayList<>()));
        for (Row row : snapshot.query("match " + pattern).rows()) {
            facts.computeIfAbsent(row.get("x"), holder -> new ArrayList<>()).add(row.get("y"));
        }
        assertThat(facts.keySet()).as("the holders in " + pattern).isEqualTo(holders);
        facts.forEach((holder, members) ->
                assertThat(members).as("%s for %s", pattern, holder).hasSizeBetween(min, max));
        return facts;
    }

    private static List<Concept> members(Map<Concept, List<Concept>> facts) {
        return facts.values().stream().flatMap(List::stream).toList();
    }

    private static void assertUnique(Map<Concept, List<Concept>> facts) {
        assertThat(members(facts).stream().map(Auditor::value)).doesNotHaveDuplicates();
    }

    private static Value value(Concept attribute) {
        return ((Concept.Attribute) attribute).value();
    }
}
