package dev.tufa.conformance.time;

import io.cucumber.java.After;
import io.cucumber.java.en.Given;
import java.time.ZoneId;
import java.util.TimeZone;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Steps that wait, or that change the time zone of the process until the scenario ends. */
public final class ClockSteps {
    private static final TimeZone ORIGINAL_ZONE = TimeZone.getDefault();

    private boolean zoneChanged;

    @Given("^set time-zone(?: is)?: (\\S+)$")
    public void setTimeZone(String zone) {
        zoneChanged = true;
        TimeZone.setDefault(TimeZone.getTimeZone(ZoneId.of(zone)));
    }

    @Given("^wait (\\d+) (milli)?seconds?$")
    public void pause(long amount, @Nullable String milli) throws InterruptedException {
        (milli == null ? TimeUnit.SECONDS : TimeUnit.MILLISECONDS).sleep(amount);
    }

    @After
    public void restoreTimeZone() {
        if (zoneChanged) {
            TimeZone.setDefault(ORIGINAL_ZONE);
        }
    }
}
