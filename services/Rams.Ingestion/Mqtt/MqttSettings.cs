using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using MQTTnet.Formatter;
using Rams.Contracts.Api;
using Rams.Formats.LineProtocol;
using Rams.Formats.Text;
using Rams.Hosting;
using Rams.Hosting.Security;
using Rams.Ingestion.Mqtt.Mapping;

namespace Rams.Ingestion.Mqtt;

/// <summary>How to reach the operator's broker.</summary>
internal sealed class MqttSettings
{
    public const string Url = "RAMS_MQTT_URL";

    /// <summary>The most messages that wait for one commit.</summary>
    public const ushort Window = 2000;

    private const string Mapping = "RAMS_MQTT_MAPPING";
    private const string MappingFile = "RAMS_MQTT_MAPPING_FILE";

    private readonly string clientId;
    private readonly string? user;
    private readonly string? password;
    private readonly X509Certificate2Collection? authorities;

    private MqttSettings(string url, Func<string, string?> setting)
    {
        // The value is not quoted: it may hold a password.
        Broker = Uri.TryCreate(url, UriKind.Absolute, out var broker) && broker is { Scheme: "mqtt" or "mqtts", Host.Length: > 0, UserInfo: "", PathAndQuery: "" or "/" }
            ? broker
            : throw new SettingException($"{Url} is not a broker's address. Write mqtt://HOST:1883, or mqtts://HOST:8883 for TLS, and put a login in RAMS_MQTT_USER and RAMS_MQTT_PASSWORD.");
        var filters = (setting("TOPICS") ?? "rams/readings/#").Split(',', StringSplitOptions.TrimEntries);
        if (filters.FirstOrDefault(topic => !TopicPattern.IsFilter(topic)) is { } wrong)
        {
            throw new SettingException($"RAMS_MQTT_TOPICS: {Wording.Quote(wrong)} is not a topic filter. Write filters like 'depot/+/readings' or 'rams/#', with commas between.");
        }

        Mappings = ReadMappings(setting("MAPPING"), setting("MAPPING_FILE"));
        Topics = TopicPattern.Widest([.. filters, .. Mappings.Select(mapping => mapping.Topic.Filter)]);
        Versions = setting("VERSION") switch
        {
            null => [MqttProtocolVersion.V500, MqttProtocolVersion.V311],
            "5" or "5.0" => [MqttProtocolVersion.V500],
            "3.1.1" => [MqttProtocolVersion.V311],
            var other => throw new SettingException($"RAMS_MQTT_VERSION: {Wording.Quote(other)} is not a version. Use 5 or 3.1.1, or leave it unset."),
        };
        Precision = Precision.Find(setting("PRECISION")) ?? throw new SettingException($"RAMS_MQTT_PRECISION: {Precision.Unknown(setting("PRECISION"))}");
        (clientId, user, password) = (setting("CLIENT_ID") ?? "rams-ingestion", setting("USER"), setting("PASSWORD"));
        if (password is not null && user is null)
        {
            throw new SettingException("RAMS_MQTT_PASSWORD is set without RAMS_MQTT_USER. Set both.");
        }

        authorities = setting("CA_FILE") is { } path ? ReadAuthorities(path) : null;
    }

    public Uri Broker { get; }

    public IReadOnlyList<string> Topics { get; }

    public IReadOnlyList<DeviceMapping> Mappings { get; }

    /// <summary>In the order to try them.</summary>
    public IReadOnlyList<MqttProtocolVersion> Versions { get; }

    public Precision Precision { get; }

    private bool UsesTls => Broker.Scheme == "mqtts";

    /// <summary>Null where no broker is set.</summary>
    /// <exception cref="SettingException">A setting is wrong.</exception>
    public static MqttSettings? Read(IConfiguration configuration)
    {
        return Setting("URL") is { } url ? new MqttSettings(url, Setting) : null;

        string? Setting(string name) => configuration[$"RAMS_MQTT_{name}"]?.Trim() is { Length: > 0 } value ? value : null;
    }

    /// <summary>A session that the broker keeps, with its messages, while the client is away.</summary>
    public MqttClientOptions ClientOptions(MqttProtocolVersion version)
    {
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(Broker.IdnHost, Broker.Port > 0 ? Broker.Port : UsesTls ? 8883 : 1883)
            .WithProtocolVersion(version)
            .WithClientId(clientId)
            .WithCleanSession(false)
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(30))
            .WithTimeout(TimeSpan.FromSeconds(15));
        if (version == MqttProtocolVersion.V500)
        {
            options.WithSessionExpiryInterval(uint.MaxValue).WithReceiveMaximum(Window);
        }

        if (user is not null)
        {
            options.WithCredentials(user, password);
        }

        if (UsesTls)
        {
            // An operator's own authority seldom publishes a revocation list.
            options.WithTlsOptions(new MqttClientTlsOptions
            {
                UseTls = true,
                TargetHost = Broker.IdnHost,
                TrustChain = authorities,
                RevocationMode = X509RevocationMode.NoCheck,
                CertificateValidationHandler = check => check.SslPolicyErrors == SslPolicyErrors.None
                    ? true
                    : throw new AuthenticationException($"The broker's certificate is not trusted ({check.SslPolicyErrors}). Use its name in {Url}, and its authority in RAMS_MQTT_CA_FILE."),
            });
        }

        return options.Build();
    }

    private static List<DeviceMapping> ReadMappings(string? text, string? path)
    {
        if (text is not null && path is not null)
        {
            throw new SettingException($"{Mapping} and {MappingFile} are both set. Put all mappings in one of them.");
        }

        try
        {
            text = path is null ? text : File.ReadAllText(path);
            return text is null ? [] : DeviceMapping.Parse(text);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new SettingException($"{MappingFile} cannot be read: {failure.Message} Name a YAML file.");
        }
        catch (InvalidInputException invalid)
        {
            throw new SettingException($"{(path is null ? Mapping : MappingFile)}: {string.Join(' ', invalid.Problems)}");
        }
    }

    private X509Certificate2Collection ReadAuthorities(string path) => UsesTls
        ? Authorities.Read("RAMS_MQTT_CA_FILE", path)
        : throw new SettingException($"RAMS_MQTT_CA_FILE is set, but {Url} does not use TLS. Begin it with mqtts://.");
}
