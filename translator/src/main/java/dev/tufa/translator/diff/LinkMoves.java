package dev.tufa.translator.diff;

import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Carries links over to the role that replaces theirs. The two roles may be unable to exist together, so the links wait in a
 * third while the schema changes.
 */
final class LinkMoves {
    private final Schema stored;
    private final Schema wanted;
    private final Survival survival;
    private final List<String> phrases = new ArrayList<>();
    private final List<String> definitions = new ArrayList<>();
    private final List<String> parking = new ArrayList<>();
    private final List<String> restoring = new ArrayList<>();
    private final List<String> removals = new ArrayList<>();

    LinkMoves(Schema stored, Survival survival, Tally tally) {
        this.stored = stored;
        this.survival = survival;
        wanted = survival.counterparts().after();
        for (TypeId relation : stored.types(Kind.RELATION)) {
            for (TypeId role : stored.relates().concreteTargets(relation)) {
                List<TypeId> players =
                        stored.isStored(relation, role) ? survival.keptPlayers(relation, role) : List.of();
                if (!players.isEmpty()
                        && !survival.role(relation, role)
                                .equals(survival.counterparts().next(role))) {
                    long count = tally.rows(new Links(stored, relation, stored.name(role), players).match(false));
                    if (count > 0) {
                        move(relation, role, players, count);
                    }
                }
            }
        }
    }

    List<String> phrases() {
        return List.copyOf(phrases);
    }

    /** The queries that run before the schema changes, once the lost links are gone. */
    List<String> before() {
        return definitions.isEmpty()
                ? List.of()
                : Stream.concat(Stream.of("define\n" + String.join("\n", definitions)), parking.stream())
                        .toList();
    }

    List<String> after() {
        return removals.isEmpty()
                ? List.of()
                : Stream.concat(restoring.stream(), Stream.of("undefine\n" + String.join("\n", removals)))
                        .toList();
    }

    private void move(TypeId relation, TypeId role, List<TypeId> players, long count) {
        TypeId heir = survival.heir(relation).orElseThrow();
        TypeId next = survival.role(relation, role).orElseThrow();
        boolean list = stored.declarationOf(role).ordered()
                && wanted.declarationOf(next).ordered();
        String spare = unused("moving-" + (phrases.size() + 1));
        phrases.add("%s of '%s' from the role '%s' to '%s'"
                .formatted(
                        Tally.phrase(count, "link"), stored.label(relation), stored.label(role), wanted.label(next)));
        definitions.add(stored.label(relation) + " relates " + spare + (list ? "[];" : " @card(0..);"));
        players.forEach(player ->
                definitions.add(stored.label(player) + " plays " + stored.label(relation) + ":" + spare + ";"));
        parking.addAll(new Links(stored, relation, stored.name(role), players).moveTo(spare, list));
        List<TypeId> heirs = players.stream()
                .flatMap(player -> survival.heir(player).stream())
                .distinct()
                .toList();
        restoring.addAll(new Links(wanted, heir, spare, heirs).moveTo(wanted.name(next), list));
        removals.add("relates " + spare + (list ? "[]" : "") + " from " + wanted.label(heir) + ";");
    }

    private String unused(String name) {
        return stored.rolesNamed(name).isEmpty() && wanted.rolesNamed(name).isEmpty() ? name : unused(name + "_");
    }

    /** The links of one relation type in one role. Naming the players' types lets an insert know that they fit the next role. */
    private record Links(Schema schema, TypeId relation, String role, List<TypeId> players) {
        String match(boolean inOrder) {
            String types = players.stream()
                    .map(player -> "{ $p isa! " + schema.label(player) + "; }")
                    .collect(Collectors.joining(" or ", "", ";"));
            String start = "match $r isa! " + schema.label(relation) + ", links! (" + role;
            return inOrder
                    ? start + "[]: $list); let $p = $list[$index]; " + types + " sort $index;"
                    : start + ": $p); " + types;
        }

        List<String> moveTo(String next, boolean inOrder) {
            return List.of(
                    match(inOrder) + "\ninsert $r links (" + next + ": $p);",
                    match(false) + "\ndelete links (" + role + ": $p) of $r;");
        }
    }
}
