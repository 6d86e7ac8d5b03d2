package dev.tufa.server.http;

import static dev.tufa.server.http.ConceptJson.object;

import dev.tufa.api.Concept;
import dev.tufa.error.Span;
import dev.tufa.syntax.tree.ComparisonOperator;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.structure.Analysis;
import dev.tufa.translator.structure.BlockConstraint;
import dev.tufa.translator.structure.FetchShape;
import dev.tufa.translator.structure.Inferred;
import dev.tufa.translator.structure.PipelineStage;
import dev.tufa.translator.structure.Place;
import dev.tufa.translator.structure.Structure;
import dev.tufa.translator.structure.Vertex;
import dev.tufa.value.ValueType;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A query's structure and analysis as the HTTP API spells them. */
final class StructureJson {
    private final Structure structure;
    private final ConceptJson concepts;

    private StructureJson(Structure structure) {
        this.structure = structure;
        concepts = new ConceptJson(structure.schema());
    }

    static Map<String, @Nullable Object> pipeline(Structure structure) {
        return new StructureJson(structure).pipeline();
    }

    static Map<String, @Nullable Object> analysis(Analysis analysis) {
        StructureJson query = new StructureJson(analysis.query());
        FetchShape fetch = analysis.fetch();
        return object(
                "source",
                analysis.query().wording().text(),
                "query",
                query.pipeline(),
                "preamble",
                analysis.preamble().stream()
                        .map(function -> new StructureJson(function.body()).function(function))
                        .toList(),
                "given",
                analysis.given().isEmpty()
                        ? null
                        : object(
                                "variables",
                                ids(analysis.given().keySet()),
                                "variableAnnotations",
                                query.annotations(analysis.given())),
                "fetch",
                fetch == null ? null : fetch(fetch));
    }

    private Map<String, @Nullable Object> pipeline() {
        Map<String, @Nullable Object> variables = new LinkedHashMap<>();
        structure.variables().forEach(name -> variables.put(id(variables.size()), object("name", name.orElse(null))));
        return object(
                "conjunctions",
                structure.blocks().stream().map(this::conjunction).toList(),
                "stages",
                structure.stages().stream().map(StructureJson::stage).toList(),
                "variables",
                variables,
                "outputs",
                ids(structure.outputs()));
    }

    private Object conjunction(Structure.Block block) {
        return object(
                "annotations",
                object("variableAnnotations", annotations(block.inferred())),
                "constraints",
                block.constraints().stream().map(this::placed).toList());
    }

    private Object placed(BlockConstraint constraint) {
        Place place = constraint.place();
        Span span = place == null ? null : structure.wording().span(place);
        Map<String, @Nullable Object> fields = constraint(constraint);
        fields.put("textSpan", span == null ? null : object("begin", span.start(), "end", span.end()));
        return fields;
    }

    private Map<String, @Nullable Object> constraint(BlockConstraint constraint) {
        if (constraint instanceof BlockConstraint.Edge edge) {
            return edge(edge);
        } else if (constraint instanceof BlockConstraint.Links links) {
            return object(
                    "tag",
                    "links",
                    "relation",
                    vertex(links.relation()),
                    "player",
                    vertex(links.player()),
                    "role",
                    vertex(links.role()));
        } else if (constraint instanceof BlockConstraint.OfKind kind) {
            return object(
                    "tag",
                    "kind",
                    "kind",
                    kind.kind() == Kind.ROLE ? "relation:role" : kind.kind().keyword(),
                    "type",
                    vertex(kind.type()));
        } else if (constraint instanceof BlockConstraint.Labelled labelled) {
            return object("tag", "label", "type", vertex(labelled.type()), "label", labelled.label());
        } else if (constraint instanceof BlockConstraint.Valued valued) {
            return object(
                    "tag",
                    "value",
                    "attributeType",
                    vertex(valued.type()),
                    "valueType",
                    valued.valueType().label());
        } else if (constraint instanceof BlockConstraint.Iid iid) {
            return object("tag", "iid", "concept", vertex(iid.instance()), "iid", iid.hex());
        } else if (constraint instanceof BlockConstraint.Comparison comparison) {
            return object(
                    "tag",
                    "comparison",
                    "lhs",
                    vertex(comparison.left()),
                    "rhs",
                    vertex(comparison.right()),
                    "comparator",
                    spelling(comparison.operator()));
        } else if (constraint instanceof BlockConstraint.Computation computation) {
            return object(
                    "tag",
                    "expression",
                    "text",
                    text(computation.place()),
                    "assigned",
                    vertex(computation.assigned()),
                    "arguments",
                    vertices(computation.arguments()));
        } else if (constraint instanceof BlockConstraint.Call call) {
            return object(
                    "tag",
                    "functionCall",
                    "name",
                    text(call.place()),
                    "assigned",
                    vertices(call.assigned()),
                    "arguments",
                    vertices(call.arguments()));
        } else if (constraint instanceof BlockConstraint.Or or) {
            return object("tag", "or", "branches", or.branches());
        } else if (constraint instanceof BlockConstraint.Not not) {
            return object("tag", "not", "conjunction", not.block());
        }
        return object("tag", "try", "conjunction", ((BlockConstraint.Try) constraint).block());
    }

    private Map<String, @Nullable Object> edge(BlockConstraint.Edge edge) {
        Object subject = vertex(edge.subject());
        Object target = vertex(edge.object());
        return switch (edge.verb()) {
            case ISA -> object("tag", edge.exact() ? "isa!" : "isa", "instance", subject, "type", target);
            case SUB -> object("tag", edge.exact() ? "sub!" : "sub", "subtype", subject, "supertype", target);
            case HAS, OWNS -> object("tag", word(edge.verb()), "owner", subject, "attribute", target);
            case RELATES -> object("tag", "relates", "relation", subject, "role", target);
            case PLAYS -> object("tag", "plays", "player", subject, "role", target);
            case IS -> object("tag", "is", "lhs", subject, "rhs", target);
        };
    }

    private static String spelling(ComparisonOperator operator) {
        return switch (operator) {
            case EQUAL -> "==";
            case NOT_EQUAL -> "!=";
            case LESS -> "<";
            case LESS_OR_EQUAL -> "<=";
            case GREATER -> ">";
            case GREATER_OR_EQUAL -> ">=";
            case CONTAINS, LIKE -> word(operator);
        };
    }

    private String text(Place place) {
        return structure.wording().span(place).text();
    }

    private List<Object> vertices(List<Vertex> vertices) {
        return vertices.stream().map(this::vertex).toList();
    }

    private Object vertex(Vertex vertex) {
        if (vertex instanceof Vertex.Var variable) {
            return object("tag", "variable", "id", id(variable.id()));
        } else if (vertex instanceof Vertex.Type label) {
            return object("tag", "label", "type", type(label.type()));
        } else if (vertex instanceof Vertex.NamedRole role) {
            return object("tag", "namedRole", "variable", id(role.variable()), "name", role.name());
        }
        Map<String, @Nullable Object> fields =
                ConceptJson.value(structure.wording().value((Vertex.Literal) vertex));
        fields.put("tag", "value");
        return fields;
    }

    private Object type(TypeId type) {
        return concepts.type(new Concept.Type(
                Concept.Type.Kind.valueOf(structure.schema().kind(type).name()),
                structure.schema().label(type)));
    }

    private static Object stage(PipelineStage stage) {
        if (stage instanceof PipelineStage.OfBlock ofBlock) {
            return object("tag", word(ofBlock.keyword()), "block", ofBlock.block());
        } else if (stage instanceof PipelineStage.Delete delete) {
            return object("tag", "delete", "block", delete.block(), "deletedVariables", ids(delete.deleted()));
        } else if (stage instanceof PipelineStage.Select select) {
            return object("tag", "select", "variables", ids(select.variables()));
        } else if (stage instanceof PipelineStage.Require require) {
            return object("tag", "require", "variables", ids(require.variables()));
        } else if (stage instanceof PipelineStage.Order order) {
            return object(
                    "tag",
                    "sort",
                    "variables",
                    order.keys().stream()
                            .map(key -> object(
                                    "tag",
                                    key.descending() ? "descending" : "ascending",
                                    "variable",
                                    id(key.variable())))
                            .toList());
        } else if (stage instanceof PipelineStage.Offset offset) {
            return object("tag", "offset", "offset", offset.count());
        } else if (stage instanceof PipelineStage.Limit limit) {
            return object("tag", "limit", "limit", limit.count());
        } else if (stage instanceof PipelineStage.Reduce reduce) {
            return object(
                    "tag",
                    "reduce",
                    "reducers",
                    reduce.reductions().stream()
                            .map(reduction -> object(
                                    "assigned", id(reduction.assigned()), "reducer", reducer(reduction.aggregate())))
                            .toList(),
                    "groupby",
                    ids(reduce.groups()));
        }
        return object("tag", "distinct");
    }

    private static Object reducer(PipelineStage.Aggregate aggregate) {
        return object("reducer", aggregate.reducer().label(), "arguments", ids(aggregate.arguments()));
    }

    private Object function(Analysis.Function function) {
        return object(
                "body",
                pipeline(),
                "arguments",
                ids(function.parameters().keySet()),
                "argumentAnnotations",
                function.parameters().values().stream().map(this::annotation).toList(),
                "returns",
                returned(function.returned()),
                "returnAnnotations",
                object(
                        "tag",
                        function.returned() instanceof Analysis.AllRows ? "stream" : "single",
                        "annotations",
                        function.results().stream().map(this::annotation).toList()));
    }

    private static Object returned(Analysis.Returned returned) {
        if (returned instanceof Analysis.AllRows all) {
            return object("tag", "stream", "variables", ids(all.variables()));
        } else if (returned instanceof Analysis.OneRow one) {
            return object("tag", "single", "selector", word(one.selector()), "variables", ids(one.variables()));
        } else if (returned instanceof Analysis.Reduced reduced) {
            return object(
                    "tag",
                    "reduce",
                    "reducers",
                    reduced.aggregates().stream().map(StructureJson::reducer).toList());
        }
        return object("tag", "check");
    }

    private Object annotations(Map<Integer, Inferred> inferred) {
        Map<String, Object> fields = new LinkedHashMap<>();
        inferred.forEach((variable, each) -> fields.put(id(variable), annotation(each)));
        return fields;
    }

    private Object annotation(Inferred inferred) {
        if (inferred instanceof Inferred.Values values) {
            return object(
                    "isOptional",
                    values.optional(),
                    "tag",
                    "value",
                    "valueTypes",
                    List.of(values.valueType().label()));
        }
        Set<TypeId> types =
                inferred instanceof Inferred.Types held ? held.types() : ((Inferred.Instances) inferred).types();
        return object(
                "isOptional",
                inferred.optional(),
                "tag",
                inferred instanceof Inferred.Types ? "type" : "instance",
                "annotations",
                types.stream().map(this::type).toList());
    }

    private static Map<String, @Nullable Object> fetch(FetchShape shape) {
        if (shape instanceof FetchShape.Fields document) {
            return object(
                    "tag",
                    "object",
                    "possibleFields",
                    document.fields().entrySet().stream()
                            .map(StructureJson::field)
                            .toList());
        } else if (shape instanceof FetchShape.Items list) {
            return object("tag", "list", "elements", fetch(list.item()));
        }
        return object(
                "tag",
                "value",
                "valueTypes",
                ((FetchShape.Leaf) shape)
                        .valueTypes().stream().map(ValueType::label).toList());
    }

    private static Object field(Map.Entry<String, FetchShape> entry) {
        Map<String, @Nullable Object> fields = fetch(entry.getValue());
        fields.put("key", entry.getKey());
        return fields;
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static String id(int variable) {
        return Integer.toString(variable);
    }

    private static List<String> ids(Collection<Integer> variables) {
        return variables.stream().map(StructureJson::id).toList();
    }
}
