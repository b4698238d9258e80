package offhook.redirect;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import offhook.runtime.Invocation;

/** Stands in for the JDK's ways to read the time, so that Java follows a clock that a test, a replay or {@code --at} has set. */
public final class CallClock {
    /** A smaller difference is the time that the request took to arrive, which includes the start of a JVM. */
    private static final long LEAST_SHIFT_MS = 60_000;

    private CallClock() {}

    private static long shift() {
        Invocation invocation = Invocation.current();
        long shift = invocation == null ? 0 : invocation.now() - System.currentTimeMillis();
        return Math.abs(shift) < LEAST_SHIFT_MS ? 0 : shift;
    }

    private static <Kind extends Calendar> Kind set(Kind calendar) {
        if (shift() != 0) calendar.setTimeInMillis(millis());
        return calendar;
    }

    public static long millis() {
        return shift() == 0 ? System.currentTimeMillis() : Invocation.current().now();
    }

    public static Date date() {
        return new Date(millis());
    }

    public static Calendar calendar() {
        return set(Calendar.getInstance());
    }

    public static Calendar calendar(TimeZone zone) {
        return set(Calendar.getInstance(zone));
    }

    public static Calendar calendar(Locale locale) {
        return set(Calendar.getInstance(locale));
    }

    public static Calendar calendar(TimeZone zone, Locale locale) {
        return set(Calendar.getInstance(zone, locale));
    }

    public static GregorianCalendar gregorian() {
        return set(new GregorianCalendar());
    }

    public static GregorianCalendar gregorian(TimeZone zone) {
        return set(new GregorianCalendar(zone));
    }

    public static GregorianCalendar gregorian(Locale locale) {
        return set(new GregorianCalendar(locale));
    }

    public static GregorianCalendar gregorian(TimeZone zone, Locale locale) {
        return set(new GregorianCalendar(zone, locale));
    }

    public static Clock system(ZoneId zone) {
        return Clock.offset(Clock.system(zone), Duration.ofMillis(shift()));
    }

    public static Clock systemUTC() {
        return system(ZoneOffset.UTC);
    }

    public static Clock systemDefaultZone() {
        return system(ZoneId.systemDefault());
    }

    public static Instant nowInstant() {
        return Instant.now(systemUTC());
    }

    public static LocalDate nowLocalDate() {
        return LocalDate.now(systemDefaultZone());
    }

    public static LocalDate nowLocalDate(ZoneId zone) {
        return LocalDate.now(system(zone));
    }

    public static LocalTime nowLocalTime() {
        return LocalTime.now(systemDefaultZone());
    }

    public static LocalTime nowLocalTime(ZoneId zone) {
        return LocalTime.now(system(zone));
    }

    public static LocalDateTime nowLocalDateTime() {
        return LocalDateTime.now(systemDefaultZone());
    }

    public static LocalDateTime nowLocalDateTime(ZoneId zone) {
        return LocalDateTime.now(system(zone));
    }

    public static ZonedDateTime nowZonedDateTime() {
        return ZonedDateTime.now(systemDefaultZone());
    }

    public static ZonedDateTime nowZonedDateTime(ZoneId zone) {
        return ZonedDateTime.now(system(zone));
    }

    public static OffsetDateTime nowOffsetDateTime() {
        return OffsetDateTime.now(systemDefaultZone());
    }

    public static OffsetDateTime nowOffsetDateTime(ZoneId zone) {
        return OffsetDateTime.now(system(zone));
    }

    public static OffsetTime nowOffsetTime() {
        return OffsetTime.now(systemDefaultZone());
    }

    public static OffsetTime nowOffsetTime(ZoneId zone) {
        return OffsetTime.now(system(zone));
    }

    public static Year nowYear() {
        return Year.now(systemDefaultZone());
    }

    public static Year nowYear(ZoneId zone) {
        return Year.now(system(zone));
    }

    public static YearMonth nowYearMonth() {
        return YearMonth.now(systemDefaultZone());
    }

    public static YearMonth nowYearMonth(ZoneId zone) {
        return YearMonth.now(system(zone));
    }

    public static MonthDay nowMonthDay() {
        return MonthDay.now(systemDefaultZone());
    }

    public static MonthDay nowMonthDay(ZoneId zone) {
        return MonthDay.now(system(zone));
    }
}
