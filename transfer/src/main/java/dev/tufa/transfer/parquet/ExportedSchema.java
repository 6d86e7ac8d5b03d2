package dev.tufa.transfer.parquet;

import dev.tufa.error.Span;
import dev.tufa.syntax.tree.AnnotationName;
import dev.tufa.syntax.tree.FunctionDefinition;
import dev.tufa.translator.schema.Annotation;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StoredFunction;
import dev.tufa.translator.schema.TypeDefinition;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.schema.text.SchemaPrinter;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The source's schema, with a mapping of the files in place of any that it had. */
final class ExportedSchema {
    private final Schema schema;
    private final Placements placements;
    private final UnaryOperator<String> tableName;
    private final boolean trusted;

    private ExportedSchema(Schema schema, Placements placements, UnaryOperator<String> tableName, boolean trusted) {
        this.schema = schema;
        this.placements = placements;
        this.tableName = tableName;
        this.trusted = trusted;
    }

    /** @param tableName gives the argument of {@code @table} for each of the tables */
    static String print(Schema schema, Placements placements, UnaryOperator<String> tableName, boolean trusted) {
        ExportedSchema exported = new ExportedSchema(schema, placements, tableName, trusted);
        return SchemaPrinter.print(new Schema(
                schema.types().stream().map(exported::type).toList(),
                schema.structs(),
                schema.functions().stream().map(ExportedSchema::computed).toList(),
                schema.nextTypeId()));
    }

    private TypeDefinition type(TypeId id) {
        TypeDefinition type = schema.definition(id);
        Annotations annotations = unmapped(type.annotations());
        String table = placements.roots().get(id);
        Placements.Place values = placements.values().get(id);
        if (table != null) {
            annotations = annotations
                    .with(table(table))
                    .with(new Annotation.Columns(AnnotationKind.ID, List.of(Placements.ID)));
            annotations = trusted ? annotations.with(new Annotation.Flag(AnnotationKind.TRUSTED)) : annotations;
        } else if (values != null) {
            annotations = at(annotations, values);
        } else if (type.kind().isObject() && !concrete(id).isEmpty() && !takesTheRest(id)) {
            annotations = annotations.with(new Annotation.Text(
                    AnnotationKind.WHERE,
                    concrete(id).stream()
                            .map(each -> "'" + schema.label(each) + "'")
                            .collect(Collectors.joining(", ", Placements.TYPE + " IN (", ")"))));
        }
        return new TypeDefinition(
                id,
                type.kind(),
                type.name(),
                type.relation(),
                type.aliases(),
                annotations,
                type.supertype(),
                type.subAnnotations(),
                type.valueType(),
                type.valueAnnotations(),
                type.capabilities().stream()
                        .filter(declared -> !onlyMaps(declared))
                        .map(this::capability)
                        .toList());
    }

    private List<TypeId> concrete(TypeId type) {
        return schema.subtypes(type).stream()
                .filter(each -> !schema.isAbstract(each))
                .toList();
    }

    /** One type has no condition, which tells the compiler that every row is an instance. It is the root, or lies below abstract types. */
    private boolean takesTheRest(TypeId type) {
        return schema.supertype(type)
                .map(parent -> schema.isAbstract(parent)
                        && schema.isSubtype(concrete(parent).get(0), type)
                        && takesTheRest(parent))
                .orElse(true);
    }

    /** Whether a declaration repeats an inherited one just to give it a column in the source. */
    private boolean onlyMaps(Capability declared) {
        return declared.annotations().hasMapping()
                && schema.supertype(declared.source())
                        .flatMap(above -> schema.capabilities(declared.kind()).find(above, declared.target()))
                        .filter(inherited -> declared.kind() == CapabilityKind.RELATES
                                || (inherited.isAbstract() == declared.isAbstract()
                                        && inherited
                                                .annotations()
                                                .all()
                                                .containsAll(unmapped(declared.annotations())
                                                        .all())))
                        .isPresent();
    }

    private Capability capability(Capability declared) {
        Annotations annotations = unmapped(declared.annotations());
        Placements.Place place = placements.members().get(declared);
        if (place != null) {
            annotations = at(annotations, place);
            annotations = declared.ordered()
                    ? annotations.with(new Annotation.Text(AnnotationKind.POSITION, Placements.POSITION))
                    : annotations;
        }
        return declared.withAnnotations(annotations);
    }

    private Annotations at(Annotations others, Placements.Place place) {
        Annotations annotations = others.with(new Annotation.Columns(AnnotationKind.COLUMN, List.of(place.column())));
        annotations = place.table() == null ? annotations : annotations.with(table(place.table()));
        return place.encoded() ? annotations.with(new Annotation.Flag(AnnotationKind.ENCODED)) : annotations;
    }

    private Annotation table(String table) {
        return new Annotation.Text(AnnotationKind.TABLE, tableName.apply(table));
    }

    private static Annotations unmapped(Annotations annotations) {
        return new Annotations(annotations.all().stream()
                .filter(annotation -> !annotation.kind().isMapping()
                        && annotation.kind() != AnnotationKind.WRITABLE
                        && annotation.kind() != AnnotationKind.TRUSTED)
                .toList());
    }

    /** A schema file has nowhere to keep a function's rows, so it computes them. */
    private static StoredFunction computed(StoredFunction function) {
        if (!function.isMaterialized()) {
            return function;
        }
        FunctionDefinition syntax = function.syntax();
        Span flag = syntax.annotations().stream()
                .filter(annotation -> annotation.name() == AnnotationName.MATERIALIZED)
                .findFirst()
                .orElseThrow()
                .span();
        String text = function.source();
        int start = flag.start() - syntax.span().start();
        return new StoredFunction(
                function.name(),
                text.substring(0, start).replaceFirst(" \\z", "")
                        + text.substring(start + flag.text().length()),
                function.annotations().without(new Annotation.Flag(AnnotationKind.MATERIALIZED)));
    }
}
