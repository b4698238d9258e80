package offhook.voice;

import com.audium.server.AudiumException;
import com.audium.server.sayitsmart.ConvertedAudiumSayItSmartPlugin;
import com.audium.server.sayitsmart.SayItSmartBase;
import com.audium.server.sayitsmart.SayItSmartContent;
import com.audium.server.sayitsmart.SayItSmartDependency;
import com.audium.server.sayitsmart.SayItSmartDisplay;
import com.audium.server.sayitsmart.SayItSmartException;
import com.audium.server.sayitsmart.SayItSmartPlugin;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import offhook.runtime.Invocation;
import offhook.runtime.Json;
import offhook.values.Views;

/**
 * One of Cisco's Say It Smart plugins. The engine's type of that name does the converting. A subclass keeps the names of its
 * formats in instance fields, because that is how compiled classes read them.
 */
public abstract class BuiltInPlugin extends SayItSmartBase implements SayItSmartPlugin, ConvertedAudiumSayItSmartPlugin {
    private final String type;

    protected BuiltInPlugin(String type) {
        this.type = type;
    }

    public static SayItSmartContent convert(String type, Object data, String input, String output, String fileset) {
        boolean isList = data instanceof Collection || data != null && data.getClass().isArray();
        Object given = data instanceof SayItSmartContent content ? content.parts() : isList ? Views.json(data) : Objects.toString(data, "");
        Object parts;
        try {
            parts = Invocation.current().ask("say", Json.of("type", type, "data", given, "input", input, "output", output, "fileset", fileset));
        } catch (AudiumException refused) {
            throw new SayItSmartException(refused.getMessage());
        }
        SayItSmartContent content = new SayItSmartContent();
        for (Object part : Json.list(parts)) content.parts().add(Json.object(part));
        return content;
    }

    /** The whole part of a number, with its sign, and its decimals, which may be empty. */
    protected static String[] partsOf(String number) {
        try {
            String plain = new BigDecimal(number.trim()).abs().toPlainString();
            String[] parts = (number.trim().startsWith("-") ? "-" + plain : plain).split("\\.");
            return new String[] {parts[0], parts.length > 1 ? parts[1] : ""};
        } catch (NumberFormatException failure) {
            throw new SayItSmartException("\"" + number + "\" is not a number");
        }
    }

    @Override
    public SayItSmartContent convertToFiles(Object data, String inputFormat, String outputFormat, String fileset) throws SayItSmartException {
        return convert(type, data, inputFormat, outputFormat, fileset);
    }

    @Override
    public SayItSmartDisplay getDisplayInformation() throws SayItSmartException {
        SayItSmartDisplay display = new SayItSmartDisplay(type, type, BuiltIns.text(type, "description"));
        SayItSmartDependency filesets = dependency("filesets");
        for (String input : dependency("formats").getParents()) display.addInputFormat(input, input, "");
        for (String output : filesets.getParents()) {
            display.addOutputFormat(output, output, "");
            for (String fileset : filesets.getChildren(output)) display.addFileset(fileset, fileset, "");
        }
        return display;
    }

    private SayItSmartDependency dependency(String field) {
        SayItSmartDependency dependency = new SayItSmartDependency();
        for (Map.Entry<String, Object> entry : Json.object(BuiltIns.named(type).get(field)).entrySet()) {
            dependency.addParent(entry.getKey(), Json.list(entry.getValue()).toArray(new String[0]));
        }
        return dependency;
    }

    @Override
    public SayItSmartDependency getFormatDependencies() throws SayItSmartException {
        return dependency("formats");
    }

    @Override
    public SayItSmartDependency getFilesetDependencies() throws SayItSmartException {
        return dependency("filesets");
    }

    @Override
    public String[] getFilesetContents(String fileset) throws SayItSmartException {
        Object files = Json.object(BuiltIns.named(type).get("files")).get(fileset);
        return files == null ? null : Json.list(files).toArray(new String[0]);
    }
}
