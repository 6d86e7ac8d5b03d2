package dev.tufa.translator.diff;

import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;

/** Plans a change of schema: deletions under the old labels, then renames, and then one query for all the rest. */
public final class SchemaPlanner {
    private SchemaPlanner() {}

    /** @param counter runs a read on the stored data, and gives the one integer that it answers */
    public static SchemaPlan plan(
            Schema stored, Schema wanted, List<SchemaPlan.Rename> renames, ToLongFunction<String> counter) {
        Renames renaming = new Renames(stored, wanted, renames);
        Counterparts counterparts = new Counterparts(renaming.renamed(), wanted);
        Survival survival = new Survival(counterparts);
        Tally tally = new Tally(counter);
        DataLosses losses = new DataLosses(stored, survival, tally);
        LinkMoves moves = new LinkMoves(stored, survival, tally);
        SchemaEdits edits = SchemaDiff.of(counterparts);
        SchemaEdits afterwards = new SchemaEdits();
        for (String attribute : leavingIndependence(survival)) {
            edits.add(SchemaEdits.Step.ADD, attribute + " @independent;");
            afterwards.add(SchemaEdits.Step.REMOVE, "@independent from " + attribute + ";");
        }
        List<String> queries = new ArrayList<>(losses.deletions());
        queries.addAll(moves.before());
        queries.addAll(renaming.queries());
        edits.query().ifPresent(queries::add);
        afterwards.query().ifPresent(queries::add);
        queries.addAll(moves.after());
        return new SchemaPlan(
                List.copyOf(queries),
                losses.phrases(),
                moves.phrases(),
                new Lookalikes(counterparts).among(losses.subjects(), stored));
    }

    /** An attribute type with instances cannot stop being independent in the query that changes its supertypes. */
    private static List<String> leavingIndependence(Survival survival) {
        Schema before = survival.counterparts().before();
        Schema after = survival.counterparts().after();
        return before.types(Kind.ATTRIBUTE).stream()
                .filter(type -> before.isStored(type) && before.isIndependent(type))
                .flatMap(type -> survival
                        .attribute(type)
                        .filter(next -> !after.isIndependent(next)
                                && !before.supertypes(type).stream()
                                        .map(survival.counterparts()::next)
                                        .toList()
                                        .equals(after.supertypes(next).stream()
                                                .map(Optional::of)
                                                .toList()))
                        .stream())
                .map(after::label)
                .toList();
    }
}
