using System.Runtime.CompilerServices;

namespace Venue.Engine.Trading;

/// <summary>
/// An array that grows by a page at a time, and is copied without copying its pages. So neither holds up a large book.
/// A copy shares each page until one side asks for a place in it to change.
/// </summary>
/// <remarks>The first page starts small and doubles, so that a small array is just an array.</remarks>
internal struct Pages<T>() where T : struct
{
    const int PageBits = 11;
    const int PageSize = 1 << PageBits;
    const int InPage = PageSize - 1;

    T[] first = new T[4];

    /// <summary>The other pages, by their numbers.</summary>
    T[][] later = [];

    /// <summary>The same, but with a gap for each that is shared.</summary>
    T[]?[] unshared = [];

    public int Length { get; private set; } = 4;

    public readonly ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var near = first;
            return ref unchecked((uint)index < (uint)near.Length) ? ref near[index] : ref Far(index);
        }
    }

    /// <summary>It leaves a shared page shared, so a copy would see a change made through it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ref T Peek(int index)
    {
        var near = first;
        return ref unchecked((uint)index < (uint)near.Length)
            ? ref near[index]
            : ref later[index >> PageBits][index & InPage];
    }

    public void Grow()
    {
        if (Length < PageSize)
        {
            Array.Resize(ref first, Length *= 2);
            return;
        }

        var page = Length >> PageBits;
        if (page >= later.Length)
        {
            Array.Resize(ref later, 2 * page);
            Array.Resize(ref unshared, 2 * page);
        }

        unshared[page] = later[page] = new T[PageSize];
        Length += PageSize;
    }

    /// <summary>A reference that was taken before must not be written through afterwards.</summary>
    public readonly Pages<T> Copy()
    {
        Array.Clear(unshared);

        return this with { first = [.. first], later = [.. later], unshared = [.. unshared] };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    readonly ref T Far(int index) => ref (unshared[index >> PageBits] ?? Unshare(index >> PageBits))[index & InPage];

    [MethodImpl(MethodImplOptions.NoInlining)]
    readonly T[] Unshare(int page) => unshared[page] = later[page] = [.. later[page]];
}
