package dev.tufa.trino;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.tufa.testing.Product;
import java.util.Arrays;
import java.util.List;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/**
 * Runs the tests that need a Trino cluster, for {@code tests/run-trino}. Maven passes over their names. An argument picks the tests
 * whose {@code Class#method} holds it.
 */
public final class ClusterTests {
    /** The loss of the worker must come last. */
    private static final List<String> TESTS = List.of(
            "trino.ContractCheck",
            "trino.FederationCheck",
            "trino.ColumnsCheck",
            "trino.DistributionCheck",
            "trino.ScratchCheck",
            "transfer.TrinoExportCheck",
            "jdbc.dialect.TrinoBridgeCheck",
            "values.OperationsAgreeTest",
            "values.RegexAgreesTest",
            "differential.QueriesAgreeTest#onAProductThatOnlyReads",
            "trino.WorkerLossCheck");

    private ClusterTests() {}

    public static void main(String[] arguments) {
        System.setProperty(Product.CHOICE, Cluster.class.getName());
        // A recursion of many rounds is slow on a busy cluster.
        System.getProperties().putIfAbsent("tufa.differential.timeout", "900");
        // Each failing row of an operation is a statement of its own.
        System.getProperties().putIfAbsent("tufa.values.rows", "15");
        Cluster.awaitReady();
        PostDiscoveryFilter chosen = test -> FilterResult.includedIf(arguments.length == 0
                || !(test.getSource().orElse(null) instanceof MethodSource method)
                || Arrays.stream(arguments).anyMatch((method.getClassName() + "#" + method.getMethodName())::contains));
        long passed = 0;
        long failed = 0;
        for (String name : TESTS) {
            SummaryGeneratingListener tally = new SummaryGeneratingListener();
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(
                                            name.contains("#")
                                                    ? selectMethod("dev.tufa." + name)
                                                    : selectClass("dev.tufa." + name))
                                    .filters(EngineFilter.includeEngines("junit-jupiter"), chosen)
                                    .build(),
                            tally,
                            new Progress());
            passed += tally.getSummary().getTestsSucceededCount();
            failed += tally.getSummary().getTotalFailureCount();
        }
        System.out.println(passed + " passed, " + failed + " failed");
        System.exit(passed > 0 && failed == 0 ? 0 : 1);
    }

    private static final class Progress implements TestExecutionListener {
        @Override
        public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            if (test.isTest() || result.getThrowable().isPresent()) {
                System.out.println(result.getStatus() + " " + test.getLegacyReportingName());
            }
            result.getThrowable().ifPresent(failure -> failure.printStackTrace(System.out));
        }
    }
}
