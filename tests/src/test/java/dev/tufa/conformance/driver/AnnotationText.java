package dev.tufa.conformance.driver;

import static dev.tufa.conformance.driver.Functors.functor;
import static dev.tufa.conformance.driver.Functors.list;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;

/** Writes the types that were inferred for a pipeline as {@link Functors}. A list of texts holds equivalent spellings. */
final class AnnotationText {
    private final StructureText text;

    AnnotationText(JsonNode structure) {
        text = new StructureText(structure);
    }

    String pipeline() {
        return functor("Pipeline", list(text.structure().required("stages"), this::stage));
    }

    /** The annotations by variable, or in the order of the variables, with or without those. */
    List<String> given(JsonNode given) {
        JsonNode annotations = given.required("variableAnnotations");
        String variables = list(given.required("variables"), id -> text.variable(id.textValue()));
        return Stream.of(
                        byVariable(annotations),
                        list(given.required("variables"), id -> annotation(annotations.required(id.textValue()))))
                .flatMap(form -> Stream.of(form, functor("Given", form), functor("Given", variables, form)))
                .toList();
    }

    /** A function whose body this is, with and without the way in which it returns. */
    List<String> function(JsonNode function) {
        String arguments = list(function.required("argumentAnnotations"), AnnotationText::annotation);
        JsonNode returns = function.required("returnAnnotations");
        String returned = list(returns.required("annotations"), AnnotationText::annotation);
        return Stream.of(functor(StructureText.tag(returns), returned), returned)
                .map(form -> functor("Function", arguments, form, pipeline()))
                .toList();
    }

    static String fetch(JsonNode fetch) {
        return switch (StructureText.tag(fetch)) {
            case "object" ->
                Functors.map(fetch.required("possibleFields")
                        .valueStream()
                        .map(field -> field.required("key") + ": " + fetch(field)));
            case "list" -> functor("List", fetch(fetch.required("elements")));
            default -> list(fetch.required("valueTypes"), JsonNode::textValue);
        };
    }

    private String stage(JsonNode stage) {
        String tag = StructureText.tag(stage);
        return stage.has("block") ? functor(tag, block(stage.get("block"))) : functor(tag);
    }

    private String block(JsonNode block) {
        JsonNode conjunction = text.conjunction(block);
        return functor(
                "And",
                byVariable(conjunction.required("annotations").required("variableAnnotations")),
                list(conjunction.required("constraints").valueStream().flatMap(this::nested)));
    }

    private Stream<String> nested(JsonNode constraint) {
        String tag = StructureText.tag(constraint);
        return switch (tag) {
            case "or" -> Stream.of(functor(tag, list(constraint.required("branches"), this::block)));
            case "not", "try" -> Stream.of(functor(tag, block(constraint.required("conjunction"))));
            default -> Stream.empty();
        };
    }

    private String byVariable(JsonNode annotations) {
        return Functors.map(annotations
                .propertyStream()
                .map(entry -> text.variable(entry.getKey()) + ": " + annotation(entry.getValue())));
    }

    private static String annotation(JsonNode annotation) {
        String tag = StructureText.tag(annotation);
        return functor(
                tag,
                tag.equals("value")
                        ? list(annotation.required("valueTypes"), JsonNode::textValue)
                        : list(
                                annotation.required("annotations"),
                                type -> type.required("label").textValue()));
    }
}
