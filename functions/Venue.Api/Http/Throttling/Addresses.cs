using System.Net;
using System.Net.Sockets;

namespace Venue.Api;

internal static class Addresses
{
    /// <summary>
    /// Where a request came from. Only the last few entries of <c>X-Forwarded-For</c> are the proxies' own: the caller
    /// may have written any before them.
    /// </summary>
    public static string Of(HttpContext context, int proxies)
    {
        var hops = proxies == 0 ? [] : context.Request.Headers.GetCommaSeparatedValues("X-Forwarded-For");
        var address = hops.Length > 0 && IPEndPoint.TryParse(hops[Math.Max(0, hops.Length - proxies)], out var caller)
            ? caller.Address
            : context.Connection.RemoteIpAddress;

        // One IPv6 subscriber holds a whole /64.
        return address is { AddressFamily: AddressFamily.InterNetworkV6, IsIPv4MappedToIPv6: false }
            ? Convert.ToHexString(address.GetAddressBytes(), 0, 8)
            : $"{address}";
    }
}
