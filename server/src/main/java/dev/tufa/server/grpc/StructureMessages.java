package dev.tufa.server.grpc;

import com.google.protobuf.ByteString;
import dev.tufa.api.Concept;
import dev.tufa.error.Span;
import dev.tufa.server.wire.WireAnalysis;
import dev.tufa.server.wire.WireAnnotation;
import dev.tufa.server.wire.WireConstraint;
import dev.tufa.server.wire.WireKind;
import dev.tufa.server.wire.WirePipeline;
import dev.tufa.server.wire.WireReducer;
import dev.tufa.server.wire.WireStage;
import dev.tufa.server.wire.WireType;
import dev.tufa.server.wire.WireVariable;
import dev.tufa.server.wire.WireVariables;
import dev.tufa.server.wire.WireVertex;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.structure.Analysis;
import dev.tufa.translator.structure.BlockConstraint;
import dev.tufa.translator.structure.FetchShape;
import dev.tufa.translator.structure.Inferred;
import dev.tufa.translator.structure.PipelineStage;
import dev.tufa.translator.structure.Place;
import dev.tufa.translator.structure.Structure;
import dev.tufa.translator.structure.Vertex;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A query's structure and analysis as messages. */
final class StructureMessages {
    private final Structure structure;
    private final ConceptMessages concepts;

    private StructureMessages(Structure structure) {
        this.structure = structure;
        concepts = new ConceptMessages(structure.schema());
    }

    static WirePipeline pipeline(Structure structure) {
        return new StructureMessages(structure).pipeline();
    }

    static WireAnalysis analysis(Analysis analysis) {
        StructureMessages query = new StructureMessages(analysis.query());
        WireAnalysis.Builder message = WireAnalysis.newBuilder()
                .setSource(analysis.query().wording().text())
                .setQuery(query.pipeline());
        analysis.preamble()
                .forEach(function -> message.addPreamble(new StructureMessages(function.body()).function(function)));
        if (!analysis.given().isEmpty()) {
            message.getGivenBuilder().addAllVariables(variables(analysis.given().keySet()));
            analysis.given()
                    .forEach((variable, inferred) ->
                            message.getGivenBuilder().putAnnotations(variable, query.annotation(inferred)));
        }
        FetchShape fetch = analysis.fetch();
        return (fetch == null ? message : message.setFetch(fetch(fetch))).build();
    }

    /** A row's blocks as a bit set, with block 0 in the lowest bit of the first byte. */
    static ByteString involvedBlocks(List<Integer> blocks) {
        BitSet bits = new BitSet();
        blocks.forEach(bits::set);
        return ByteString.copyFrom(bits.toByteArray());
    }

    private WirePipeline pipeline() {
        WirePipeline.Builder message = WirePipeline.newBuilder().addAllOutputs(variables(structure.outputs()));
        for (Structure.Block block : structure.blocks()) {
            WirePipeline.Conjunction.Builder conjunction = WirePipeline.Conjunction.newBuilder();
            block.constraints().forEach(constraint -> conjunction.addConstraints(placed(constraint)));
            block.inferred()
                    .forEach((variable, inferred) -> conjunction.putAnnotations(variable, annotation(inferred)));
            message.addConjunctions(conjunction);
        }
        structure.stages().forEach(stage -> message.addStages(stage(stage)));
        for (int variable = 0; variable < structure.variables().size(); variable++) {
            String name = structure.variables().get(variable).orElse(null);
            if (name != null) {
                message.putVariables(
                        variable,
                        WirePipeline.VariableName.newBuilder().setName(name).build());
            }
        }
        return message.build();
    }

    private WireConstraint.Builder placed(BlockConstraint constraint) {
        WireConstraint.Builder message = constraint(constraint);
        Place place = constraint.place();
        if (place != null) {
            Span span = structure.wording().span(place);
            message.setSpan(
                    WireConstraint.Span.newBuilder().setBegin(span.start()).setEnd(span.end()));
        }
        return message;
    }

    private WireConstraint.Builder constraint(BlockConstraint constraint) {
        WireConstraint.Builder message = WireConstraint.newBuilder();
        if (constraint instanceof BlockConstraint.Edge edge) {
            return edge(edge);
        } else if (constraint instanceof BlockConstraint.Links links) {
            return message.setLinks(WireConstraint.Links.newBuilder()
                    .setRelation(vertex(links.relation()))
                    .setPlayer(vertex(links.player()))
                    .setRole(vertex(links.role()))
                    .setExactness(exactness(links.exact())));
        } else if (constraint instanceof BlockConstraint.OfKind kind) {
            return message.setKind(WireConstraint.OfKind.newBuilder()
                    .setKind(WireKind.valueOf(kind.kind().name()))
                    .setType(vertex(kind.type())));
        } else if (constraint instanceof BlockConstraint.Labelled labelled) {
            return message.setLabel(WireConstraint.Label.newBuilder()
                    .setType(vertex(labelled.type()))
                    .setLabel(labelled.label()));
        } else if (constraint instanceof BlockConstraint.Valued valued) {
            return message.setValue(WireConstraint.OfValueType.newBuilder()
                    .setType(vertex(valued.type()))
                    .setValueType(ConceptMessages.valueType(valued.valueType())));
        } else if (constraint instanceof BlockConstraint.Iid iid) {
            // A query can have half a byte in an iid, though no instance has.
            String hex = iid.hex().length() % 2 == 0 ? iid.hex() : iid.hex().replace("0x", "0x0");
            return message.setIid(WireConstraint.Iid.newBuilder()
                    .setInstance(vertex(iid.instance()))
                    .setIid(ConceptMessages.iid(hex)));
        } else if (constraint instanceof BlockConstraint.Comparison comparison) {
            return message.setComparison(WireConstraint.Comparison.newBuilder()
                    .setLeft(vertex(comparison.left()))
                    .setRight(vertex(comparison.right()))
                    .setComparator(WireConstraint.Comparator.valueOf(
                            comparison.operator().name())));
        } else if (constraint instanceof BlockConstraint.Computation computation) {
            return message.setExpression(WireConstraint.Computation.newBuilder()
                    .setText(text(computation.place()))
                    .setAssigned(vertex(computation.assigned()))
                    .addAllArguments(vertices(computation.arguments())));
        } else if (constraint instanceof BlockConstraint.Call call) {
            return message.setCall(WireConstraint.Call.newBuilder()
                    .setText(text(call.place()))
                    .addAllAssigned(vertices(call.assigned()))
                    .addAllArguments(vertices(call.arguments())));
        } else if (constraint instanceof BlockConstraint.Or or) {
            return message.setOr(WireConstraint.Branches.newBuilder().addAllBlocks(or.branches()));
        } else if (constraint instanceof BlockConstraint.Not not) {
            return message.setNot(block(not.block()));
        }
        return message.setTry(block(((BlockConstraint.Try) constraint).block()));
    }

    private WireConstraint.Builder edge(BlockConstraint.Edge edge) {
        WireConstraint.Builder message = WireConstraint.newBuilder();
        WireConstraint.Edge.Builder ends = WireConstraint.Edge.newBuilder()
                .setSubject(vertex(edge.subject()))
                .setObject(vertex(edge.object()))
                .setExactness(exactness(edge.exact()));
        return switch (edge.verb()) {
            case ISA -> message.setIsa(ends);
            case HAS -> message.setHas(ends);
            case SUB -> message.setSub(ends);
            case OWNS -> message.setOwns(ends);
            case RELATES -> message.setRelates(ends);
            case PLAYS -> message.setPlays(ends);
            case IS ->
                message.setIs(WireConstraint.Same.newBuilder()
                        .setLeft(ends.getSubject())
                        .setRight(ends.getObject()));
        };
    }

    private static WireConstraint.Exactness exactness(boolean exact) {
        return exact ? WireConstraint.Exactness.EXACT : WireConstraint.Exactness.WITH_SUBTYPES;
    }

    private String text(Place place) {
        return structure.wording().span(place).text();
    }

    private List<WireVertex> vertices(List<Vertex> vertices) {
        return vertices.stream().map(this::vertex).toList();
    }

    private WireVertex vertex(Vertex vertex) {
        WireVertex.Builder message = WireVertex.newBuilder();
        if (vertex instanceof Vertex.Var variable) {
            message.setVariable(variable(variable.id()));
        } else if (vertex instanceof Vertex.Type label) {
            message.setLabel(type(label.type()));
        } else if (vertex instanceof Vertex.NamedRole role) {
            message.setNamedRole(WireVertex.NamedRole.newBuilder()
                    .setVariable(variable(role.variable()))
                    .setName(role.name()));
        } else {
            message.setValue(ConceptMessages.value(structure.wording().value((Vertex.Literal) vertex)));
        }
        return message.build();
    }

    private WireType type(TypeId type) {
        return concepts.type(new Concept.Type(
                Concept.Type.Kind.valueOf(structure.schema().kind(type).name()),
                structure.schema().label(type)));
    }

    private static WireStage.Builder stage(PipelineStage stage) {
        WireStage.Builder message = WireStage.newBuilder();
        if (stage instanceof PipelineStage.OfBlock ofBlock) {
            WireStage.Block.Builder block = block(ofBlock.block());
            return switch (ofBlock.keyword()) {
                case MATCH -> message.setMatch(block);
                case INSERT -> message.setInsert(block);
                case PUT -> message.setPut(block);
                case UPDATE -> message.setUpdate(block);
            };
        } else if (stage instanceof PipelineStage.Delete delete) {
            return message.setDelete(
                    WireStage.Delete.newBuilder().setBlock(delete.block()).addAllDeleted(variables(delete.deleted())));
        } else if (stage instanceof PipelineStage.Select select) {
            return message.setSelect(listed(select.variables()));
        } else if (stage instanceof PipelineStage.Require require) {
            return message.setRequire(listed(require.variables()));
        } else if (stage instanceof PipelineStage.Order order) {
            WireStage.Sort.Builder sort = WireStage.Sort.newBuilder();
            order.keys()
                    .forEach(key -> sort.addKeys(WireStage.SortKey.newBuilder()
                            .setVariable(variable(key.variable()))
                            .setDescending(key.descending())));
            return message.setSort(sort);
        } else if (stage instanceof PipelineStage.Offset offset) {
            return message.setOffset(WireStage.Count.newBuilder().setCount(offset.count()));
        } else if (stage instanceof PipelineStage.Limit limit) {
            return message.setLimit(WireStage.Count.newBuilder().setCount(limit.count()));
        } else if (stage instanceof PipelineStage.Reduce reduce) {
            WireStage.Reduce.Builder fields = WireStage.Reduce.newBuilder().addAllGroupby(variables(reduce.groups()));
            reduce.reductions()
                    .forEach(reduction -> fields.addAssignments(WireStage.Assignment.newBuilder()
                            .setAssigned(variable(reduction.assigned()))
                            .setReducer(reducer(reduction.aggregate()))));
            return message.setReduce(fields);
        }
        return message.setDistinct(ConceptMessages.EMPTY);
    }

    private static WireReducer reducer(PipelineStage.Aggregate aggregate) {
        return WireReducer.newBuilder()
                .setName(aggregate.reducer().label())
                .addAllArguments(variables(aggregate.arguments()))
                .build();
    }

    private WireAnalysis.Function.Builder function(Analysis.Function function) {
        return WireAnalysis.Function.newBuilder()
                .setBody(pipeline())
                .addAllArguments(variables(function.parameters().keySet()))
                .addAllArgumentAnnotations(function.parameters().values().stream()
                        .map(this::annotation)
                        .toList())
                .addAllReturnAnnotations(
                        function.results().stream().map(this::annotation).toList())
                .setReturns(returned(function.returned()));
    }

    private static WireAnalysis.Return.Builder returned(Analysis.Returned returned) {
        WireAnalysis.Return.Builder message = WireAnalysis.Return.newBuilder();
        if (returned instanceof Analysis.AllRows all) {
            return message.setStream(listed(all.variables()));
        } else if (returned instanceof Analysis.OneRow one) {
            return message.setSingle(WireAnalysis.Single.newBuilder()
                    .setSelector(one.selector().name().toLowerCase(Locale.ROOT))
                    .addAllVariables(variables(one.variables())));
        } else if (returned instanceof Analysis.Reduced reduced) {
            return message.setReduce(WireAnalysis.Reducers.newBuilder()
                    .addAllReducers(reduced.aggregates().stream()
                            .map(StructureMessages::reducer)
                            .toList()));
        }
        return message.setCheck(ConceptMessages.EMPTY);
    }

    private WireAnnotation annotation(Inferred inferred) {
        WireAnnotation.Builder message = WireAnnotation.newBuilder().setIsOptional(inferred.optional());
        if (inferred instanceof Inferred.Instances instances) {
            message.setInstance(types(instances.types()));
        } else if (inferred instanceof Inferred.Types held) {
            message.setType(types(held.types()));
        } else {
            message.setValue(ConceptMessages.valueType(((Inferred.Values) inferred).valueType()));
        }
        return message.build();
    }

    private WireAnnotation.Types.Builder types(Set<TypeId> types) {
        return WireAnnotation.Types.newBuilder()
                .addAllTypes(types.stream().map(this::type).toList());
    }

    private static WireAnalysis.Fetch fetch(FetchShape shape) {
        WireAnalysis.Fetch.Builder message = WireAnalysis.Fetch.newBuilder();
        if (shape instanceof FetchShape.Fields document) {
            WireAnalysis.Fields.Builder fields = WireAnalysis.Fields.newBuilder();
            document.fields().forEach((key, field) -> fields.putFields(key, fetch(field)));
            message.setObject(fields);
        } else if (shape instanceof FetchShape.Items list) {
            message.setElements(fetch(list.item()));
        } else {
            message.setLeaf(WireAnalysis.ValueTypes.newBuilder()
                    .addAllValueTypes(((FetchShape.Leaf) shape)
                            .valueTypes().stream()
                                    .map(ConceptMessages::valueType)
                                    .toList()));
        }
        return message.build();
    }

    private static WireStage.Block.Builder block(int block) {
        return WireStage.Block.newBuilder().setBlock(block);
    }

    private static WireVariable variable(int id) {
        return WireVariable.newBuilder().setId(id).build();
    }

    private static List<WireVariable> variables(Collection<Integer> ids) {
        return ids.stream().map(StructureMessages::variable).toList();
    }

    private static WireVariables.Builder listed(List<Integer> ids) {
        return WireVariables.newBuilder().addAllVariables(variables(ids));
    }
}
