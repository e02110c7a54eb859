namespace Rams.Formats.Documents;

/// <summary>A value in a JSON or YAML document, before it has a type.</summary>
internal abstract record Node
{
    public const int MaxDepth = 64;
}

internal sealed record NullNode : Node;

internal enum ScalarKind
{
    Text,
    Number,
    Boolean,

    /// <summary>A YAML scalar, which takes the type of the field that it fills.</summary>
    Untyped,
}

internal sealed record ScalarNode(string Text, ScalarKind Kind) : Node
{
    public bool CanBe(ScalarKind kind) => Kind == kind || Kind == ScalarKind.Untyped;
}

internal sealed record ListNode(IReadOnlyList<Node> Items) : Node;

/// <param name="Fields">In the document's order, repeats included.</param>
internal sealed record MapNode(IReadOnlyList<(string Name, Node Value)> Fields) : Node;
