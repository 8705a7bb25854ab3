using System.Text;

namespace EegBands.Tests;

public class ParticipantTests : FileTest
{
    [Theory]
    [InlineData("participant_id\tgroup\tAge (years)\nsub-P000\tb\t21.5\n", "utf-8")]
    [InlineData("\uFEFFSubject;Group;Age (years)\r\np000; b ;21,5\r\n;;\r\n", "utf-8")]
    [InlineData("\uFEFFsep=,\r\n\"Subject\",\"group\",\"age\"\r\n\"P000\",\"b\",\"21,5\"\r\n", "utf-16")]
    [InlineData("Our cohort\n\nSubject,group,age,\nP000,b,21.5,\nP000,b,21.5,\n", "utf-8")]
    public void A_table_is_read_as_people_save_it(string text, string encoding)
    {
        var table = ParticipantTable.Read(
            Write("people.csv", Encoding.GetEncoding(encoding).GetBytes(text)),
            Make.Work
        );

        Member person = new CohortQuestion { Participants = table }.Described([MadeUpCohort.Typical(0, new Random(0))])[
            0
        ];

        Assert.Equal(("b", 21.5), (person.Attribute("group"), Variable.NumberIn(person.Attribute("age")!)));
    }

    [Theory]
    [InlineData("1", "10 11", "1", null)]
    [InlineData("10", "1 100", "10", null)]
    [InlineData("01", "1 10", "01 10", "1")]
    [InlineData("01", "1", "01 1", null)]
    [InlineData("sub-7", "7", "sub-7", "7")]
    [InlineData("P1", "P01 P10", "P1", null)]
    public void A_name_matches_only_what_can_be_nobody_else(
        string subject,
        string listed,
        string everyone,
        string? expected
    )
    {
        var table = new ParticipantTable(listed.Split(' ').Select(name => Row(name, name)));

        Assert.Equal(expected, table.Find(subject, everyone.Split(' '))?["x"]);
    }

    [Fact]
    public void Whoever_is_missing_or_lacks_a_value_is_named()
    {
        var random = new Random(0);
        var table = new ParticipantTable(
            Enumerable.Range(1, 10).Select(i => Row($"P{i:000}", i == 2 ? "n/a" : $"{i % 2}"))
        );

        var cohort = new Cohort(
            Enumerable.Range(0, 10).Select(i => MadeUpCohort.Typical(i, random)),
            new CohortQuestion { Participants = table, By = "X" },
            Make.Work
        );

        Assert.Equal(
            [
                "Left out P000: they are not in the table of participants.",
                "Left out P002: they have no value for X.",
                "Left out P010: they are in the table of participants, but no data came for them.",
            ],
            cohort.LeftOut
        );
    }

    [Fact]
    public void A_person_with_two_different_rows_is_refused() =>
        Expect.Error(Problem.InvalidInput, "'sub-1' twice", () =>
            new ParticipantTable([Row("1", "a"), Row("sub-1", "b")])
        );

    private static Dictionary<string, string> Row(string subject, string x) =>
        new() { ["Subject"] = subject, ["x"] = x };
}
