namespace Venue.Api.Files;

/// <summary>Where a named column is in a file. It may be absent, and then every cell of it is empty.</summary>
internal sealed record Column(string Title, int Index)
{
    public bool IsPresent => Index >= 0;
}

/// <summary>
/// A table's titles. It remembers which field each column was taken for, so that the rest can be told.
/// </summary>
internal sealed class Header(string file, int line, string[] titles, ColumnMap? map, int otherSheets)
{
    readonly Dictionary<int, string> used = [];
    readonly List<string> fields = [];
    FileException? fault;

    public int Count => titles.Length;

    public IEnumerable<Column> Columns =>
        titles.Select((title, index) => new Column(title.Length > 0 ? title : $"Column {index + 1}", index));

    /// <summary>Those that no field has taken, and of which the user has said nothing.</summary>
    public IEnumerable<Column> Unread => Columns.Where(it => !used.ContainsKey(it.Index) && !IsChosen(it, out _));

    /// <summary>Whether a column without a title has anything in it.</summary>
    public Func<Column, bool> IsFilled { get; init; } = _ => true;

    /// <summary>The column that the user chose, or the first of these names that the header has, loosely.</summary>
    /// <param name="names">The first is the field's own.</param>
    public Column Find(params string[] names)
    {
        Offer(names[0]);

        var free = Unread.ToList();
        var candidates = names
            .Select(name => free.FindAll(it => Titles.Plain(it.Title) == Titles.Plain(name)))
            .Concat(names.Select(name => free.FindAll(it => Titles.Loose(it.Title) == Titles.Loose(name))))
            .Prepend([.. Columns.Where(it => IsChosen(it, out var field) && IsSame(field, names[0]))]);

        if (candidates.FirstOrDefault(found => found.Count > 0) is not [var column, .. var others])
            return new Column(names[0], -1);

        if (others is [var other, ..])
            Refuse($"'{other.Title}' could be the {names[0]} too. Remove one of the two, or map them.", column.Title);

        return Use(column, names[0]);
    }

    public Column Require(params string[] names)
    {
        var column = Find(names);
        if (!column.IsPresent) Refuse("The header has no such column, and the file needs it.", names[0]);

        return column;
    }

    /// <summary>For a reader that chooses columns in its own way.</summary>
    public Column Use(Column column, string field)
    {
        used[column.Index] = field;
        return column;
    }

    public void Offer(params IEnumerable<string> more) => fields.AddRange([.. more.Except(fields)]);

    /// <summary>What the user calls a column: its title, unless they have mapped it or left it out.</summary>
    public string? NameOf(Column column) => IsChosen(column, out var field) ? field : column.Title;

    /// <summary>The column that was taken for a field.</summary>
    public string TitleOf(string field) =>
        used.Where(it => IsSame(it.Value, field)).Select(it => titles[it.Key]).FirstOrDefault(field);

    /// <summary>The fault waits for <see cref="Check"/>, so that the answer can still show every field.</summary>
    public void Refuse(string cause, string? column = null) => fault ??= new FileException(file, cause, line, column);

    /// <summary>
    /// Throws unless every column that is needed is there, and every choice of the user's was followed.
    /// </summary>
    public void Check()
    {
        foreach (var (title, field) in map?.Choices ?? new Dictionary<string, string?>())
        {
            if (Columns.FirstOrDefault(it => IsSame(it.Title, title)) is not { } column)
                throw new FileException(file, $"'columns' names '{title}', which the header does not have.", line);

            if (!string.IsNullOrEmpty(field) && !used.ContainsKey(column.Index) && fault is null)
                throw new FileException(
                    file, $"It cannot be read as '{field}'. Choose from: {string.Join(", ", fields)}.", line, title);
        }

        if (fault is not null) throw fault;
    }

    public FileColumns Report() => new(
        [.. Columns.Where(it => used.ContainsKey(it.Index)).Select(it => new UsedColumn(it.Title, used[it.Index]))],
        [
            .. Columns.Where(it => !used.ContainsKey(it.Index) && (titles[it.Index].Length > 0 || IsFilled(it)))
                .Select(it => it.Title),
        ],
        fields,
        otherSheets);

    /// <summary>A title may be nothing but marks, such as "+/-".</summary>
    public static bool IsSame(string? a, string b) =>
        a is not null && (Titles.Plain(a) is { Length: > 0 } plain ? plain == Titles.Plain(b) : a == b);

    bool IsChosen(Column column, out string? field)
    {
        var choice = map?.Choices.FirstOrDefault(it => IsSame(it.Key, column.Title));
        field = string.IsNullOrEmpty(choice?.Value) ? null : choice.Value.Value;

        return choice?.Key is not null;
    }
}
