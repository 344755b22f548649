using System.IO.Compression;
using System.Text;

namespace Venue.Api.Tests.Files;

/// <summary>Damages a sound input in a few places, and checks that it is then read or cleanly refused.</summary>
sealed class Mangler(Random random)
{
    static readonly string[] Pieces =
    [
        "\"", ",", ";", "\t", "\n", "\r", "-", ".", "/", ":", " ", "\0", "<", ">", "&", "{", "}", "%", "(", "0", "9",
        "e999", "1e28", "99999999999999999999999999999999", "0000", "٣", "😀", "\ufffe", "+14:00", "Z", "T24:00",
    ];

    public static void Check(int rounds, Func<Mangler, byte[]> make, Action<byte[]> read)
    {
        for (var seed = 0; seed < rounds; seed++)
        {
            var input = make(new Mangler(new Random(seed)));
            var failure = Record.Exception(() => read(input));

            if (failure is not (null or Api.Files.FileException or ProblemException))
                Assert.Fail($"Seed {seed}: {failure}\n{Encoding.UTF8.GetString(input)}");
        }
    }

    public Random Random => random;

    public byte[] Mangle(byte[] sound)
    {
        var bytes = sound.ToList();
        for (var changes = random.Next(1, 5); changes > 0 && bytes.Count > 0; changes--)
        {
            var at = random.Next(bytes.Count);
            var length = random.Next(1, Math.Min(12, bytes.Count - at) + 1);

            switch (random.Next(10))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1 or 2:
                    bytes.RemoveRange(at, length);
                    break;
                case 3:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 4:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 5 or 6:
                    bytes[at] = (byte)random.Next('0', '9' + 1);
                    break;
                default:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(random.GetItems(Pieces, 1)[0]));
                    break;
            }
        }

        return [.. bytes];
    }

    /// <summary>Leaves the archive sound, so that the damage is met by whoever reads its parts.</summary>
    public byte[] MangleInside(byte[] workbook)
    {
        using var file = new MemoryStream();
        file.Write(workbook);

        using (var zip = new ZipArchive(file, ZipArchiveMode.Update, leaveOpen: true))
        {
            var entry = random.Next(2) == 0
                ? zip.GetEntry("xl/worksheets/sheet1.xml")!
                : zip.Entries[random.Next(zip.Entries.Count)];
            using var part = entry.Open();
            var bytes = new byte[part.Length];

            part.ReadExactly(bytes);
            part.SetLength(0);
            part.Write(Mangle(bytes));
        }

        return file.ToArray();
    }
}
