package dev.tufa.translator.diff;

import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Counts the stored data that has no place in the new schema, and writes the queries that delete it. */
final class DataLosses {
    private final Schema stored;
    private final Schema wanted;
    private final Survival survival;
    private final Tally tally;
    private final List<String> phrases = new ArrayList<>();
    private final List<String> deletions = new ArrayList<>();
    private final Set<TypeId> subjects = new TreeSet<>();
    private final Set<TypeId> unlinked = new TreeSet<>();

    /** @param stored the old schema with the labels that it has in the database, which the queries use */
    DataLosses(Schema stored, Survival survival, Tally tally) {
        this.stored = stored;
        this.survival = survival;
        this.tally = tally;
        wanted = survival.counterparts().after();
        stored.types().stream()
                .filter(type -> stored.kind(type).isObject() && !stored.isAbstract(type))
                .forEach(this::addObjects);
        new EmptiedRelations(stored, survival, tally).describe(unlinked).forEach(phrases::add);
        stored.types(Kind.ATTRIBUTE).stream()
                .filter(type -> stored.isStored(type) && stored.isIndependent(type))
                .forEach(this::addIndependent);
    }

    List<String> phrases() {
        return List.copyOf(phrases);
    }

    List<String> deletions() {
        return List.copyOf(deletions);
    }

    /** The types and roles of which something is lost. */
    Set<TypeId> subjects() {
        return subjects;
    }

    private void addObjects(TypeId type) {
        if (stored.isStored(type) && survival.heir(type).isEmpty()) {
            drop(
                    List.of(type),
                    "match $x isa! " + stored.label(type) + ";",
                    "$x",
                    "instance",
                    "of '" + stored.label(type) + "', attributes and links included");
            return;
        }
        stored.owns().concreteTargets(type).stream()
                .filter(attribute -> stored.isStored(type, attribute))
                .forEach(attribute -> addOwnerships(type, attribute));
        stored.relates().concreteTargets(type).stream()
                .filter(role -> stored.isStored(type, role))
                .forEach(role -> addLinks(type, role));
    }

    private void addOwnerships(TypeId owner, TypeId attribute) {
        String start = "match $x isa! " + stored.label(owner) + ", has! " + stored.label(attribute);
        String subject = "of '" + stored.label(attribute) + "' by '" + stored.label(owner) + "'";
        if (!survival.keepsOwnership(owner, attribute)) {
            drop(List.of(owner, attribute), start + " $a;", "has $a of $x", "ownership", subject);
        } else if (stored.owns().isOrdered(owner, attribute)
                && !wanted.owns()
                        .isOrdered(
                                survival.heir(owner).orElseThrow(),
                                survival.attribute(attribute).orElseThrow())) {
            noteListsBecomingSets(start + "[] $list;", start + " $a;", "ownership", subject);
        }
    }

    private void addLinks(TypeId relation, TypeId role) {
        String start = "match $x isa! " + stored.label(relation) + ", links! (" + stored.name(role);
        String subject = "of '" + stored.label(relation) + "' in the role '" + stored.name(role) + "'";
        List<TypeId> kept = survival.keptPlayers(relation, role);
        for (TypeId player : survival.players(role)) {
            if (!kept.contains(player)
                    && drop(
                            List.of(role, player),
                            start + ": $p); $p isa! " + stored.label(player) + ";",
                            "links (" + stored.name(role) + ": $p) of $x",
                            "link",
                            subject + " to '" + stored.label(player) + "'")) {
                unlinked.add(relation);
            }
        }
        if (!kept.isEmpty()
                && stored.declarationOf(role).ordered()
                && !wanted.declarationOf(survival.role(relation, role).orElseThrow())
                        .ordered()) {
            noteListsBecomingSets(start + "[]: $list);", start + ": $p);", "link", subject);
        }
    }

    /** A value that a mapped row owns is left alone, so that the user's tables are never touched. */
    private void addIndependent(TypeId attribute) {
        Optional<TypeId> next = survival.attribute(attribute);
        if (next.filter(wanted::isIndependent).isPresent()) {
            return;
        }
        StringBuilder match = new StringBuilder("match $a isa! " + stored.label(attribute) + ";");
        for (TypeId owner : stored.owns().holders(attribute)) {
            if (!stored.isAbstract(owner)
                    && stored.owns().isConcrete(owner, attribute)
                    && (stored.isMapped(owner, attribute) || survival.keepsOwnership(owner, attribute))) {
                match.append(" not { $_ isa! ").append(stored.label(owner)).append(", has $a; };");
            }
        }
        drop(
                List.of(attribute),
                match.toString(),
                "$a",
                "independent attribute",
                "of '" + stored.label(attribute) + "'");
    }

    /** @param lists matches each holder {@code $x} with its {@code $list}, and {@code items} with each distinct item */
    private void noteListsBecomingSets(String lists, String items, String noun, String subject) {
        note(tally.items(lists) - tally.rows(items), "repeated " + noun, subject + ", whose list becomes a set");
        long ordered = tally.rows(items + " reduce $size = count groupby $x; match $size > 1;");
        if (ordered > 0) {
            phrases.add("the order of " + Tally.phrase(ordered, "list") + " " + subject);
        }
    }

    private boolean drop(List<TypeId> affected, String match, String deleted, String noun, String rest) {
        long count = tally.rows(match);
        if (count > 0) {
            note(count, noun, rest);
            deletions.add(match + "\ndelete " + deleted + ";");
            subjects.addAll(affected);
        }
        return count > 0;
    }

    private void note(long count, String noun, String rest) {
        if (count > 0) {
            phrases.add(Tally.phrase(count, noun) + " " + rest);
        }
    }
}
