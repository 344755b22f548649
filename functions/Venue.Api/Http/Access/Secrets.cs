using System.Security.Cryptography;
using System.Text;

namespace Venue.Api;

/// <summary>Random secrets, and the hashes that are stored in their place.</summary>
internal static class Secrets
{
    /// <summary>Every request with a key needs a hash, and setting one up costs more than using it.</summary>
    [ThreadStatic]
    static IncrementalHash? sha256;

    /// <summary>192 random bits: too many to guess, so a plain hash keeps them safe.</summary>
    public static string New(string prefix = "") => prefix + RandomNumberGenerator.GetHexString(48, lowercase: true);

    public static string NewApiKey() => New("vk_");

    /// <summary>A name for something, which is no secret and says nothing of how many others there are.</summary>
    public static string NewId() => RandomNumberGenerator.GetHexString(16, lowercase: true);

    public static string Hash(ReadOnlySpan<char> secret)
    {
        var length = Encoding.UTF8.GetByteCount(secret);
        var text = length <= 256 ? stackalloc byte[length] : new byte[length];
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];

        Encoding.UTF8.GetBytes(secret, text);
        (sha256 ??= IncrementalHash.CreateHash(HashAlgorithmName.SHA256)).AppendData(text);
        sha256.GetHashAndReset(hash);
        return Convert.ToHexStringLower(hash);
    }
}
