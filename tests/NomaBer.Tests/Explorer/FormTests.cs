using System.Text.Json.Nodes;
using NomaBer.Cli;

namespace NomaBer.Tests;

public class FormTests
{
    private static readonly string[] Sweeps =
        ["access=noma,oma", "link=uplink,downlink", "power-ratio-db=2,9", "power-split=0.7,0.8", "gain-db=1,2", "gain-db.2=1,2", "antennas=1,2", "modulation=bpsk,4qam", "code=ldpc,ideal"];

    [Theory]
    [InlineData("combiner=zf", "combiner", "ZF cannot separate 2 users with 1 antenna(s); use MMSE")]
    [InlineData("link=downlink&combiner=mmse", "combiner", "no combiner can separate them")]
    [InlineData("bandwidth=180,000", "bandwidth", "did you mean 180000 or 180?")]
    [InlineData("bandwidth=", "bandwidth", "it is empty")]
    [InlineData("distance=1,000&distance=500", "distance", "did you mean 1000 or 1?")]
    [InlineData("distance=1,000", "distance", "did you mean 1000 or 1?")]
    [InlineData("sweep=bandwidth=180,000&axis=bandwidth", "sweep", "did you mean 180000 or 180?")]
    [InlineData("power=0,95,0,05", "power", "did you mean 5 or 0.05?")]
    [InlineData("sweep=distance.2=1,2&channels=gain-db", "sweep", "choose another “Channels by”")]
    [InlineData("order=sinr&method=paper", "method", "the SINR order")]
    [InlineData("metric=bler&payload=1,500&payload=160", "payload", "did you mean 1500 or 1.5?")]
    [InlineData("gain-db=20 8", "gain-db", "several values")]
    [InlineData("gain-db=1,2,3&modulation=bpsk,4qam", "modulation", "it is empty")]
    [InlineData("ranks=1,3&gain-db=0,3,6", "pool-gain-db", "has a comma")]
    [InlineData("fading=amplitudes:x.txt", "fading", "names a file")]
    [InlineData("order=", "order", "none is ticked")]
    [InlineData("metric=foo", "metric", "'foo' is not known")]
    [InlineData("axis=foo", "axis", "'foo' is not known")]
    [InlineData("sweep=csi-error=0,2", "sweep", "a channel error of 2")]
    [InlineData("sweep=combiner=mrc,zf", "sweep", "ZF cannot separate")]
    [InlineData("sweep=noise-dbm=1,2&axis=ebn0", "sweep", "“Eb/N0 range” cannot be given together")]
    [InlineData("sweep=antennas=1,2&csi-error=2", "csi-error", "a channel error of 2")]
    [InlineData("sweep=antennas=1,2&panels=foo", "panels", "'foo'")]
    [InlineData("ebn0=0:0.001:40", "ebn0", "past the server's limit")]
    public void ARefusalIsAtItsFieldInTheFormsWords(string link, string field, string words)
    {
        var fault = Open(link).Fault;
        Assert.Equal(field, fault.Field.Id);
        Assert.Contains(words, fault.Message);
        Assert.DoesNotContain("--", fault.Message);
    }

    [Theory]
    [InlineData("access=oma", "link power-ratio-db order receiver combiner power power-rule", "antennas csi-error")]
    [InlineData("gain-db=3", "link access power-ratio-db order receiver combiner power-rule", "power")]
    [InlineData("sweep=power-split=0.7,0.8", "power-ratio-db power", "order")]
    [InlineData("sweep=gain-db=1,2; antennas=1,2", "gain-db antennas", "power-ratio-db")]
    [InlineData("sweep=access=noma,oma", "access", "link power-ratio-db order")]
    [InlineData("link=downlink&method=exact", "combiner seed precision max-trials height rank-by", "tolerance")]
    [InlineData("metric=bler", "sic-residual tolerance target-rate", "modulation payload decoder")]
    [InlineData("metric=bler&code=ideal", "modulation decoder iterations crc", "sic-residual fades")]
    [InlineData("metric=rate&receiver=perfect-sic", "modulation ebn0", "receiver esn0")]
    [InlineData("power-rule=targets&link=downlink", "payload", "target-rate")]
    [InlineData("ranks=1,3&distance=ring:1:9", "gain-db distance fading ebn0", "ranks pool pool-distance rank-by height bandwidth")]
    public void OnlyFieldsWithAnEffectAreShown(string link, string hidden, string shown)
    {
        var fields = Shown(Open(link));
        Assert.Empty(hidden.Split(' ').Intersect(fields));
        Assert.Empty(shown.Split(' ').Except(fields));
    }

    /// <summary>The ratios are 2·(L − 1)² for L levels on an uplink, and (L − 1)² on a downlink.</summary>
    [Theory]
    [InlineData("", "no floor from 3.011 dB")]
    [InlineData("modulation=16qam&sweep=antennas=1,2", "no floor from 12.553 dB")]
    [InlineData("link=downlink&modulation=16qam", "no floor from 9.543 dB")]
    [InlineData("order=fixed,dynamic", "no floor from 3.011 dB in the dynamic order")]
    [InlineData("order=fixed", null)]
    [InlineData("order=received-power", null)]
    [InlineData("csi-error=0.01", null)]
    [InlineData("evm=0.01", null)]
    [InlineData("receiver=joint-ml", null)]
    [InlineData("receiver=linear", null)]
    [InlineData("antennas=2&combiner=mmse", null)]
    [InlineData("sweep=modulation=4qam,16qam", null)]
    [InlineData("power-rule=inverse:0.5", null)]
    [InlineData("metric=outage", null)]
    public void TheSliderIsMarkedOnlyWhereThatIsTrue(string link, string mark) => Assert.Equal(mark, (string)FormView.Of(Open(link))["mark"]?["text"]);

    [Fact]
    public void GainsThatALinksDistancesReplaceAreListed() => Assert.Contains("Gain", (string)FormView.Of(Open("gain-db=6,0&distance=100,50"))["unused"]);

    [Fact]
    public void EveryPresetIsAStudy() =>
        Assert.All(Presets.All, preset => Assert.Equal((null, 0), (Open(preset.Query).Fault, Address.Read(preset.Query).Notices.Count)));

    [Fact]
    public void AReleasedLinkAsksForTheSameStudy()
    {
        const string Options = "link=downlink&distance=1000,500&path-loss-exponent=4&modulation=bpsk,4pam&power-ratio-db=4.77&bandwidth=1e6&order=received-power&method=auto,importance&tolerance=0.01&total=true";
        var given = new Study(SettingSet.FromOptions("--" + Options.Replace("&", " --").Replace('=', ' ')));
        Assert.Equal(StudyRecord.Of(given).ToJsonString(), StudyRecord.Of(Open(Options).Study).ToJsonString());
    }

    /// <summary>Seeded forms, most of them odd. The address gives each back, and a study holds what its fields in view say, and nothing else.</summary>
    [Fact]
    public void AnyFormSurvivesItsAddressAndAsksForWhatItShows()
    {
        var random = new Random(1);
        int studies = 0;
        for (int round = 0; round < 250; round++)
        {
            var form = new FormStudy(Entries.Parse(RandomEntries(random)));
            string address = Address.Write(form.Entries);
            var again = Open(address);
            Assert.True(JsonNode.DeepEquals(FormView.Of(form), FormView.Of(again)), address);
            Assert.All(Fields.All.Except(Way.All.Select(way => way.Menu)), field => Assert.Equal(form.Entries.CellsOf(field), again.Entries.CellsOf(field)));
            if (form.Study is not { } study)
            {
                Assert.DoesNotContain("--", form.Fault.Message);
                continue;
            }

            studies++;
            var shown = Shown(form).Select(id => Fields.ById[id]).Where(field => field.Section != Section.Design).ToList();
            Assert.Empty(study.Settings.Keys.Except(shown.Select(field => field.Setting.Name)).Except(form.Scope.Swept));
            Assert.All(shown.Where(form.Entries.IsChanged).Except(Way.All.Select(way => way.Menu)), field =>
                Assert.Equal(form.Entries.TextOf(field), string.Join(',', study.Settings.Items(field.Setting.Name))));
            Assert.All(Way.Axis.Menu.Choices, way => Assert.Equal(way.Name == form.Entries.Chosen(Way.Axis), study.Settings.Has(way.Name)));
        }

        Assert.InRange(studies, 100, 240);
    }

    [Theory]
    [InlineData("", "design power --gain-db 20,7.96 --modulation 4qam --ebn0 20 --goal worst-user")]
    [InlineData("design=least-power&metric=rate&link=downlink&design-rate=1,2&level=10", "design power --link downlink --gain-db 20,7.96 --target-rate 1,2 --esn0 10 --goal least-power --metric rate")]
    [InlineData("design=ebn0&axis=esn0&access=oma", "design ebn0 --access oma --gain-db 20,7.96 --modulation 4qam --target-ber 1e-3 --snr esn0")]
    [InlineData("design=ebn0&metric=outage&distance=100,50&title=x", "design ebn0 --distance 100,50 --path-loss-exponent 4 --power-ratio-db 9.54 --target-rate 1 --target-outage 0.01 --bandwidth 1e6 --metric outage")]
    [InlineData("design=floor", "design floor --gain-db 20,7.96 --modulation 4qam --power-ratio-db 9.54")]
    public void ADesignIsOfTheLinkInTheForm(string link, string command) =>
        Assert.Equal($"nomaber {command}", (string)new FormDesign(Open(link)).Ask(new(null, default))["command"]);

    [Fact]
    public void ADesignRefusesWhatItWouldIgnore() => Assert.Contains("does not take “Access”", new FormDesign(Open("access=oma")).Fault.Message);

    private static FormStudy Open(string link) => new(Address.Read(link).Entries);

    private static List<string> Shown(FormStudy form)
    {
        var view = FormView.Of(form);
        return [.. view["shown"].AsArray().GetValues<string>().Except(view["idle"].AsArray().GetValues<string>())];
    }

    private static string RandomEntries(Random random)
    {
        int users = random.GetItems([1, 2, 2, 2, 3], 1)[0];
        string Value(FormField field) =>
            field == Fields.Sweep ? random.GetItems(Sweeps, 1)[0]
            : field.Choices.Length > 0 && random.GetItems(field.Choices, 1)[0] is var choice
                ? field.Id == "modulation" ? "bpsk" : choice.Name + (choice.Parameter is var (_, start) ? $":{start}" : "")
            : field.IsOneValue ? (field.Setting.Example ?? "1").Split(',')[0]
            : field.Setting.Example ?? "0.1";
        double Chance(FormField field) => field.Section == Section.Scenario || field == Fields.Sweep ? 0.5 : 0.08;
        IEnumerable<string> Values(FormField field) =>
            field.Section == Section.Users ? Enumerable.Range(0, users).Select(user => random.NextDouble() < Chance(field) ? Value(field) : field.StartOf(user))
            : random.NextDouble() < Chance(field) ? [Value(field)]
            : field.Id is "ebn0" or "esn0" or "tx-power-dbm" ? ["1,2"]
            : [];
        return string.Join('&', from field in Fields.All from value in Values(field) select $"{field.Id}={Uri.EscapeDataString(value)}");
    }
}
