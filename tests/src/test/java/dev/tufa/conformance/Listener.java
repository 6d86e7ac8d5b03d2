package dev.tufa.conformance;

import dev.tufa.client.RemoteError;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import io.cucumber.plugin.ConcurrentEventListener;
import io.cucumber.plugin.event.EventPublisher;
import io.cucumber.plugin.event.PickleStepTestStep;
import io.cucumber.plugin.event.Status;
import io.cucumber.plugin.event.Step;
import io.cucumber.plugin.event.TestCase;
import io.cucumber.plugin.event.TestCaseFinished;
import io.cucumber.plugin.event.TestStepFinished;
import java.util.Arrays;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The Cucumber plugin that writes each scenario's end into the run's report. */
public final class Listener implements ConcurrentEventListener {
    private static final int LONGEST_REASON = Integer.getInteger("tufa.conformance.reason", 700);
    private static final int FRAMES = 4;

    private final Report report = Conformance.current().report();
    private final Map<UUID, Step> lastSteps = new ConcurrentHashMap<>();

    @Override
    public void setEventPublisher(EventPublisher publisher) {
        publisher.registerHandlerFor(TestStepFinished.class, this::stepFinished);
        publisher.registerHandlerFor(TestCaseFinished.class, this::scenarioFinished);
    }

    private void stepFinished(TestStepFinished event) {
        if (event.getResult().getStatus() != Status.PASSED && event.getTestStep() instanceof PickleStepTestStep step) {
            lastSteps.putIfAbsent(event.getTestCase().getId(), step.getStep());
        }
    }

    private void scenarioFinished(TestCaseFinished event) {
        TestCase scenario = event.getTestCase();
        Step step = lastSteps.remove(scenario.getId());
        Throwable error = event.getResult().getError();
        if (event.getResult().getStatus() == Status.PASSED) {
            report.pass();
        } else if (error instanceof LeftOut) {
            report.leaveOut();
        } else if (error instanceof DeclaredDifference) {
            report.skip(entry(scenario, error.getMessage()));
        } else {
            String place = step == null ? "cleaning up" : "line " + step.getLine() + ": " + step.getText();
            report.fail(entry(scenario, place + "\n" + describe(error)));
        }
    }

    private static Report.Entry entry(TestCase scenario, String reason) {
        ScenarioRun run = new ScenarioRun(
                scenario.getUri(), scenario.getName(), scenario.getLocation().getLine());
        return new Report.Entry(run.feature(), run.line(), run.name(), reason);
    }

    private static String describe(@Nullable Throwable error) {
        if (error == null) {
            return "The step is undefined.";
        }
        if (error instanceof AssertionError) {
            return shorten(String.valueOf(error.getMessage()).strip());
        }
        if (error instanceof TufaException failure && failure.category() != ErrorCategory.INTERNAL) {
            return shorten(failure.code().label() + ": " + failure.getMessage());
        }
        if (error instanceof RemoteError refusal) {
            return shorten(refusal.status() + " " + refusal.getMessage());
        }
        Throwable root = error;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return Arrays.stream(root.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("dev.tufa"))
                .limit(FRAMES)
                .map(frame -> "\n  at " + frame)
                .collect(Collectors.joining("", shorten(root.toString()), ""));
    }

    private static String shorten(String text) {
        return text.length() > LONGEST_REASON ? text.substring(0, LONGEST_REASON) + "..." : text;
    }
}
