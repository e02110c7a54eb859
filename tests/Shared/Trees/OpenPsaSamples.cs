using System.Text;

namespace Rams.Testing;

/// <summary>Open-PSA models that the command line and the API must treat alike.</summary>
internal static class OpenPsaSamples
{
    public const string A = """<basic-event name="a"/>""";
    public const string B = """<basic-event name="bø"/>""";
    public const string Either = $"<or>{A}{B}</or>";

    public static TheoryData<string, bool> Encodings => new() { { "utf-8", false }, { "utf-8", true }, { "utf-16", true }, { "utf-16BE", true }, { "utf-16", false }, { "iso-8859-1", false }, { "windows-1252", false } };

    /// <summary>Each with a part of the message that refuses it.</summary>
    public static IEnumerable<(string Xml, string Message)> Faulty =>
    [
        (Model($"<sequence-enforcing>{A}{B}</sequence-enforcing>"), "<sequence-enforcing> is not supported"),
        (Model(Either, """<define-event-tree name="e"/>"""), "needs one <initial-state>"),
        (Model(Either, """<include file="more.xml"/>"""), "<include> is not supported"),
        (Model(Either, first: "<lognormal-deviate/>"), "<lognormal-deviate> needs a mean"),
        (Model(Either, first: "<extern-function name='f'/>"), "<extern-function> is not supported"),
        (Model(Either, """<define-CCF-group name="g" model="binomial"><members/></define-CCF-group>"""), "'binomial' is not supported"),
        (Model(Either, first: """<float value="1.5"/>"""), "'a' comes to 1.5"),
        (Model(Either, first: """<float value="0,1"/>"""), "'0,1' is not a number"),
        (Model("""<gate name="missing"/>"""), "line 2: 'missing' is not defined"),
        (Model("""<gate name="top"/>"""), "top > top"),
        (Model(Either, """<define-parameter name="p"><parameter name="p"/></define-parameter>""", """<parameter name="p"/>"""), "in a loop"),
        (Model($"{string.Concat(Enumerable.Repeat("<not>", 100_000))}{A}{string.Concat(Enumerable.Repeat("</not>", 100_000))}"), "nested over 100 deep"),
        ("""<!DOCTYPE opsa-mef [<!ENTITY q "0.1">]>""" + Model(Either, first: """<float value="&q;"/>"""), "has a DTD"),
        ("""<!DOCTYPE opsa-mef SYSTEM "absent.dtd">""" + Model(Either), "has a DTD"),
        (Model(Either)[..^5], "not well formed"),
        ("<html/>", "The root element is <html>"),
        ("<scram><file>tree.xml</file></scram>", "The root element is <scram>"),
    ];

    /// <summary>The gate <c>top</c> over two events, of probability 0.1 and 0.2.</summary>
    public static string Model(string formula, string more = "", string first = """<float value="0.1"/>""") => $"""
        <opsa-mef>
          <define-fault-tree name="tree"><define-gate name="top"><label>Top</label>{formula}</define-gate></define-fault-tree>{more}
          <model-data>
            <define-basic-event name="a">{first}</define-basic-event>
            <define-basic-event name="bø"><float value="0.2"/></define-basic-event>
          </model-data>
        </opsa-mef>
        """;

    public static byte[] Saved(string encodingName, bool withMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(encodingName) ?? Encoding.GetEncoding(encodingName);
        return [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes($"<?xml version=\"1.0\" encoding=\"{encodingName}\"?>\n{Model(Either)}".ReplaceLineEndings("\r\n"))];
    }

    /// <summary>600 random triples of 200 events, which no order of variables makes small.</summary>
    public static string Tangled()
    {
        var random = new Random(1);
        var terms = Enumerable.Range(0, 600).Select(_ => $"<and>{string.Concat(Enumerable.Range(0, 3).Select(_ => $"<basic-event name=\"e{random.Next(200)}\"/>"))}</and>");
        return Model($"<or>{string.Concat(terms)}</or>", string.Concat(Enumerable.Range(0, 200).Select(i => $"""<define-basic-event name="e{i}"><float value="0.01"/></define-basic-event>""")));
    }
}
