package org.lockstepgraph.io.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.chrono.IsoEra;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads dates as Gremlin's {@code OffsetDateTime}. A missing time is midnight, and a missing zone is UTC. Internal. */
public final class Dates {
    /** The spellings that have one meaning. */
    private static final List<DateTimeFormatter> USUAL = Stream.of(
                    "uuuu-M-d",
                    "uuuu/M/d",
                    "d.M.uuuu",
                    "d MMM uuuu",
                    "d MMMM uuuu",
                    "d-MMM-uuuu",
                    "MMM d, uuuu",
                    "MMMM d, uuuu")
            .map(Dates::withOptionalTime)
            .toList();

    private Dates() {}

    public static DateTimeFormatter formatter(String pattern) {
        try {
            return withOptionalTime(pattern);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "'" + pattern + "' is not a date pattern such as d/M/yyyy: " + e.getMessage(), e);
        }
    }

    /** Throws an {@link IllegalArgumentException} whose message follows the quoted value. */
    public static OffsetDateTime parse(String text, @Nullable DateTimeFormatter stated) {
        OffsetDateTime date = find(text, stated);
        if (date != null) {
            return date;
        } else if (stated == null && text.matches("(?s)\\d{1,2}[/-]\\d{1,2}[/-]\\d.*")) {
            throw new IllegalArgumentException(
                    "is in a spelling that may begin with the day or the month. Give --date-format d/M/yyyy or M/d/yyyy.");
        }
        throw new IllegalArgumentException(
                "is not a date such as 2024-01-31 or 2024-01-31T09:30:00Z. Name its spelling with --date-format.");
    }

    /** Whether the text is a date, or would be one with its order of day and month stated. */
    public static boolean looksLikeDate(String text, @Nullable DateTimeFormatter stated) {
        return find(text, stated) != null || text.matches("[0-3]?\\d([/-])[0-3]?\\d\\1\\d{4}( \\d[\\d:]+)?");
    }

    private static @Nullable OffsetDateTime find(String text, @Nullable DateTimeFormatter stated) {
        OffsetDateTime date = stated == null ? null : tryParse(text, stated);
        for (int i = 0; date == null && i < USUAL.size(); i++) {
            date = tryParse(text, USUAL.get(i));
        }
        return date;
    }

    private static @Nullable OffsetDateTime tryParse(String text, DateTimeFormatter formatter) {
        try {
            TemporalAccessor parsed = formatter.parse(text);
            LocalTime time = Objects.requireNonNullElse(parsed.query(TemporalQueries.localTime()), LocalTime.MIDNIGHT);
            ZoneId zone = Objects.requireNonNullElse(parsed.query(TemporalQueries.zone()), ZoneOffset.UTC);
            return ZonedDateTime.of(LocalDate.from(parsed), time, zone).toOffsetDateTime();
        } catch (DateTimeException otherSpelling) {
            return null;
        }
    }

    private static DateTimeFormatter withOptionalTime(String date) {
        return new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(date)
                .optionalStart()
                .appendPattern("['T'][ ]H:mm[:ss]")
                .optionalStart()
                .appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, true)
                .optionalEnd()
                .appendPattern("[ ][XXX][XX][X]['UTC']['GMT']")
                .optionalEnd()
                .parseDefaulting(ChronoField.ERA, IsoEra.CE.getValue())
                .toFormatter(Locale.ENGLISH)
                .withResolverStyle(ResolverStyle.STRICT);
    }
}
