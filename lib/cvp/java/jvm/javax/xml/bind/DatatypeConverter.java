package javax.xml.bind;

import java.util.Base64;
import java.util.Calendar;
import java.util.HexFormat;
import javax.xml.datatype.DatatypeFactory;

/** The methods of JAXB that code calls without using JAXB, because Java 8 had them built in. A JAXB jar takes their place. */
public final class DatatypeConverter {
    private DatatypeConverter() {}

    public static String printBase64Binary(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }

    /** As in JAXB, other characters than Base64's are passed over, and so is a last group that is not complete. */
    public static byte[] parseBase64Binary(String text) {
        String letters = text.replaceAll("[^A-Za-z0-9+/=]", "");
        return Base64.getDecoder().decode(letters.substring(0, letters.length() / 4 * 4));
    }

    public static String printHexBinary(byte[] bytes) {
        return HexFormat.of().withUpperCase().formatHex(bytes);
    }

    public static byte[] parseHexBinary(String text) {
        return HexFormat.of().parseHex(text);
    }

    public static Calendar parseDateTime(String text) {
        return DatatypeFactory.newDefaultInstance().newXMLGregorianCalendar(text.trim()).toGregorianCalendar();
    }

    public static Calendar parseDate(String text) {
        return parseDateTime(text);
    }
}
