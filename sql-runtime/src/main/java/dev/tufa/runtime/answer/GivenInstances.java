package dev.tufa.runtime.answer;

import dev.tufa.api.Concept;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.NativeIds;
import dev.tufa.runtime.pipeline.Compilation;
import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.pipeline.ReadStatement;
import dev.tufa.runtime.spi.GivenValues;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Identity;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import dev.tufa.value.operation.Comparator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the entities, relations or attributes of one given variable, and checks that they exist. */
final class GivenInstances {
    private final Variable variable;
    private final Sort.Instances sort;
    private final RowType row;
    private final Compilation compilation;
    private final ReadStatement existing;

    GivenInstances(Variable variable, Sort.Instances sort, Compilation compilation) {
        this.variable = variable;
        this.sort = sort;
        this.compilation = compilation;
        row = new RowType(List.of(new Slot(variable, sort, false)));
        boolean attributes =
                !sort.isEmpty() && compilation.schema().kind(sort.types().first()) == Kind.ATTRIBUTE;
        existing = attributes
                ? equalAttributes()
                : compilation.perRow(row, match(new Constraint.Iid(variable, Constraint.Iid.ANY)), row);
    }

    /** Plans take their input to exist, so the stored attributes of the same value are looked up instead. */
    private ReadStatement equalAttributes() {
        Variable stored = new Variable(Integer.MAX_VALUE, "stored", true);
        RowType found = new RowType(List.of(new Slot(stored, sort, false)));
        Constraint equal = new Constraint.Compare(
                Comparator.EQUAL, new Expression.Ref(stored, sort), new Expression.Ref(variable, sort));
        Map<Variable, Sort> sorts = new TreeMap<>(Map.of(variable, sort, stored, sort));
        Stage match = new Stage.Match(
                new Conjunction(List.of(new Constraint.Isa(stored), equal), sorts), row.plus(found.slots()));
        return compilation.perRow(row, List.of(match), found);
    }

    /** The instance that a cell names, or null if it is not of the declared type. */
    @Nullable
    Datum read(Object cell, Execution execution) {
        Schema schema = compilation.schema();
        if (cell instanceof Concept.Attribute attribute) {
            return schema.find(attribute.type())
                    .map(type -> attribute(type, attribute.value()))
                    .orElse(null);
        }
        if (cell instanceof Concept.Instance instance) {
            return object(instance.iid(), execution);
        }
        if (cell instanceof Concept || sort.isEmpty()) {
            return null;
        }
        if (schema.kind(sort.types().first()) == Kind.ATTRIBUTE) {
            return sort.types().size() == 1 && !(cell instanceof Value)
                    ? attribute(sort.types().first(), cell)
                    : null;
        }
        Object plain = cell instanceof Value value ? value.unwrap() : cell;
        return plain instanceof String iid ? object(iid, execution) : null;
    }

    private @Nullable Datum attribute(TypeId type, Object cell) {
        if (!sort.types().contains(type)) {
            return null;
        }
        Value value = compilation
                .schema()
                .valueType(type)
                .map(declared -> GivenValues.read(cell, declared))
                .orElse(null);
        return value == null ? null : new Datum.Attribute(type, value);
    }

    private @Nullable Datum object(String iid, Execution execution) {
        OptionalLong id = NativeIds.parse(iid);
        if (id.isPresent()) {
            TypeId type = NativeIds.type(id.getAsLong());
            if (compilation.schema().contains(type) && !compilation.schema().isMapped(type)) {
                return sort.types().contains(type)
                        ? new Datum.Instance(type, new Identity.Native(id.getAsLong()))
                        : null;
            }
        }
        if (!iid.startsWith("0x") || !iid.chars().skip(2).allMatch(HexFormat::isHexDigit)) {
            return null;
        }
        // The iid of a mapped row does not hold its direct type, so only the backend can tell.
        ReadStatement lookUp = compilation.whole(RowType.EMPTY, match(new Constraint.Iid(variable, iid)), row);
        List<Datum[]> found =
                lookUp.open(execution, Collections.singletonList(new Datum[0])).drain();
        if (found.isEmpty()) {
            throw new TufaException(ErrorCode.GIVEN_INSTANCE_UNKNOWN, "No instance has the iid " + iid + ".");
        }
        return found.get(0)[0];
    }

    /** The first row whose column holds an instance that does not exist, or -1. */
    int firstAbsent(List<Datum[]> rows, int column, Execution execution) {
        List<Datum[]> asked = new ArrayList<>();
        List<Integer> origins = new ArrayList<>();
        for (int index = 0; index < rows.size(); index++) {
            Datum cell = rows.get(index)[column];
            List<Datum> items = cell instanceof Datum.Items list
                    ? list.items()
                    : Stream.ofNullable(cell).toList();
            for (Datum item : items) {
                asked.add(new Datum[] {item});
                origins.add(index);
            }
        }
        List<List<Datum[]>> found = existing.forEach(execution, asked);
        for (int index = 0; index < asked.size(); index++) {
            Datum wanted = asked.get(index)[0];
            if (found.get(index).stream().noneMatch(stored -> wanted.equals(stored[0]))) {
                return origins.get(index);
            }
        }
        return -1;
    }

    private List<Stage> match(Constraint constraint) {
        return List.of(new Stage.Match(new Conjunction(List.of(constraint), Map.of(variable, sort)), row));
    }
}
