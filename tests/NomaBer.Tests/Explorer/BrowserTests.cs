using OpenQA.Selenium;

namespace NomaBer.Tests;

/// <summary>What only a page can show. <see cref="FormTests"/> has the rules of the form.</summary>
[Trait("Kind", "Browser")]
public class BrowserTests(Browser shared) : ServedWorkspace, IClassFixture<Browser>
{
    // A quick curve, and a simulation that would take minutes.
    private const string Endless = "?method=exact,montecarlo&precision=1e-4&max-trials=1e9&ebn0=10:1:40";

    private WebDriver browser;

    [Fact]
    public void APresetASliderALinkAndADownload()
    {
        Open("?ebn0=0");
        browser.FindElement(By.XPath("//option[.=\"The paper's 4-QAM\"]")).Click();
        WaitFor("--order dynamic,fixed");
        Assert.Equal((false, "Decoding orders: Dynamic, Fixed"), (Find("#order").Displayed, Text("#more-folded")));
        Assert.Contains("    gain_db=[20, 7.96],\n", Text("#python"));
        Assert.Equal("no floor from 3.011 dB in the dynamic order", Text("#threshold"));
        string before = Find("#plot").GetDomProperty("innerHTML");

        // The keyboard takes the slider below the threshold.
        Find("#ratio").SendKeys(Keys.Home + Keys.ArrowRight);
        WaitFor("--power-ratio-db 0.1 ");
        Assert.NotEqual(before, Find("#plot").GetDomProperty("innerHTML"));
        Assert.Contains("these powers leave an error floor", Text("#warnings"));

        var (values, command) = (Text("#values"), Text("#command"));
        Reload();
        WaitFor(command);
        Assert.Equal(values, Text("#values"));

        string csv = Download("csv");
        Assert.Equal(csv, Output(command["nomaber ".Length..] + " --format csv"));
        Write("study.toml", Download("toml"));
        Assert.Equal(csv, Output("ber @study.toml --format csv"));
        Assert.Contains(">Fixed order<", Download("svg"));
        Assert.StartsWith("%PDF", Download("pdf"));
    }

    [Fact]
    public void UsersComeAndGoAndMayHaveTheirOwnPowers()
    {
        Open("?ebn0=0,10");
        Find("#add-user").Click();
        WaitFor("--gain-db 20,7.96,2 ");
        Unfold("more");
        Type("#power", "0.7,0.2,0.1");
        WaitFor("--power 0.7,0.2,0.1 ");
        Assert.False(Find("#ratio").Displayed);

        Find(".user:nth-child(2) .remove").Click();
        WaitForError("power", "3 power(s) do not fit 2 user(s)");
        Type("#power", "");
        WaitFor("--gain-db 20,2 --modulation 4qam --power-ratio-db 9.54 ");
        Assert.Equal((true, ""), (Find("#ratio").Displayed, Text("#error-power")));
    }

    [Fact]
    public void ARefusalStandsAtItsFieldUntilItsCauseGoes()
    {
        Open("?ebn0=0&bandwidth=1e6&distance=1000,500&tx-power-dbm=20");
        Unfold("more");
        Choose("#combiner", "zf");
        WaitForError("combiner", "ZF cannot separate 2 users with 1 antenna");
        Assert.Equal(("", false), (Text("#command"), Find("[data-download=csv]").Enabled));
        Type("#antennas", "2");
        WaitFor("--combiner zf");

        Type("#bandwidth", "180,000");
        WaitForError("bandwidth", "did you mean 180000 or 180?");
        Type("#bandwidth", "180 kHz");
        Type("#distance-2", "1,000");
        WaitForError("users", "did you mean 1000 or 1?");
        Assert.Equal("1,000", Assert.Single(browser.FindElements(By.CssSelector("[aria-invalid]"))).GetDomProperty("value"));

        Type("#distance-2", "ring:10:100");
        Type("#sweep", "csi-error=0,2");
        WaitForError("sweep", "a channel error of 2");
        Type("#sweep", "csi-error=0,0.1");
        WaitFor("--sweep csi-error=0,0.1");
        Assert.Equal(("", false), (Errors(), Find("#csi-error").Displayed));
    }

    [Fact]
    public void WhatWasTypedOutlivesAnotherMetricAndAReload()
    {
        Open("?ebn0=0,10");
        Choose("#modulation-1", "bpsk");
        Choose("#fading-2", "rician");
        WaitFor("--modulation bpsk,4qam --fading rayleigh,rician:2 ");
        string command = Text("#command");

        Choose("#metric", "rate");
        WaitUntil(() => Find("#esn0").Displayed, "the axis is Es/N0");
        Type("#esn0", "5");
        Choose("#access", "oma");
        WaitFor("nomaber rate --access oma --gain-db 20,7.96 --fading rayleigh,rician:2 --esn0 5 ");
        Assert.Equal((false, false, false), (Find("#modulation-1").Displayed, Find("#ratio").Displayed, Find("#link").Enabled));

        Reload();
        Choose("#access", "noma");
        Choose("#metric", "ber");
        WaitFor(command);
        Assert.Equal(("ebn0", "bpsk"), (Find("#axis").GetDomProperty("value"), Find("#modulation-1").GetDomProperty("value")));
    }

    [Fact]
    public void AFaultyLinkGivesThePageAndAMessage()
    {
        Open("?metric=BER&ebn0=0&trials=5");
        WaitFor("nomaber ber ");
        Assert.Matches("'BER' is read as.*no field for 'trials'", Text("#notices"));
        Type("#ebn0", "3");
        WaitFor("--ebn0 3");
        Assert.Equal("", Text("#notices"));

        Open("?ebn0=0&metric=" + Uri.EscapeDataString("<img id=planted src=x>"));
        WaitForError("metric", "'<img id=planted src=x>' is not known");
        Assert.Empty(browser.FindElements(By.Id("planted")));
        Choose("#metric", "ser");
        WaitFor("--metric ser");
        Assert.DoesNotContain("planted", Text("#metric"));
    }

    [Fact]
    public void ADownloadWaitsInViewAndTheServerMayGoAndCome()
    {
        Open(Endless);
        WaitUntil(() => Text("#status").Contains("results are final"), "the formulas are in");
        Find("[data-download=csv]").Click();
        Assert.True(Find("#fetching progress").Displayed);
        Find("#cancel").Click();
        Assert.False(Find("#fetching").Displayed);
        Find("[data-download=csv]").Click();
        Find("#ratio").SendKeys(Keys.ArrowRight);
        Assert.Contains("The download was cancelled", Text("#notices"));
        WaitUntil(() => Text("#status").Contains("results are final"), "the new formulas are in");
        Find("#stop").Click();
        WaitUntil(() => Text("#status").StartsWith("Stopped with", StringComparison.Ordinal), "the run has stopped");

        Find("[data-download=csv]").Click();
        WaitUntil(() => Text("#status").Contains("results are final"), "the download has started it again");
        StopServer();
        WaitForError("download", "The server is not answering");
        Assert.StartsWith("The server is not answering", Text("#status"));

        Unfold("more");
        Find("#method [value=montecarlo]").Click();
        WaitUntil(() => Text("#command") == "", "the earlier form's command has gone");
        StartServer();
        WaitFor("--method exact");
        Assert.Equal("", Errors());
    }

    [Fact]
    public void PacketsSharpenAsTrialsArrive()
    {
        Open("?metric=bler&gain-db=6,0&esn0=6,10&precision=0.003&max-trials=1e8");
        double Width() => Text("#values").Split("Trials") is [_, var rows] ? Number(rows.Split('±')[1].Split('%')[0]) : double.NaN;
        WaitUntil(() => Width() > 0, "there is a draft");
        double first = Width();
        WaitUntil(() => Width() < first, "the interval has shrunk");
        Assert.Equal("0 of 2 results are final…", Text("#status"));
        Assert.Contains("(partial result)", Text("#plot"));
    }

    [Fact]
    public void TheFoldsGiveAFigureItsOptionsAndALinkItsPowers()
    {
        Open("?ebn0=10,20&method=exact");
        Unfold("figure");
        Type("#title", "<b>Mine</b>");
        WaitFor("--title '<b>Mine</b>'");
        Assert.Contains("<b>Mine</b>", Text("#plot"));

        Unfold("design");
        Find("#find").Click();
        WaitUntil(() => Text("#found").Contains("3.380 dB"), "the powers are found");
        Find("#use-powers").Click();
        WaitFor("--power 0.685");
        Assert.Equal("", Text("#found"));

        Choose("#design", "ebn0");
        WaitUntil(() => Find("#target-ber").Displayed, "the target has a field");
        Type("#target-ber", "2");
        Find("#find").Click();
        WaitForError("target-ber", "2");
    }

    /// <summary>A window cannot be made as narrow as a phone, so the page is measured at the least width that it has.</summary>
    [Theory]
    [InlineData(400)]
    [InlineData(1280)]
    public void TheFigureStaysInViewAndNothingScrollsSideways(int width)
    {
        Open("?metric=bler&code=ideal&distance=ring:10:100,ring:100:200&tx-power-dbm=0&fading=rician:3", width);
        WaitFor("rician:3");
        Array.ForEach(["more", "figure", "design"], Unfold);
        browser.ExecuteScript("document.querySelector('#command').scrollIntoView({ block: 'end' })");
        const string Script = "const { top, bottom } = document.querySelector('#plot svg').getBoundingClientRect(), page = document.documentElement;"
            + "return [scrollY > 500, top >= 0, bottom <= innerHeight, page.scrollWidth <= page.clientWidth, innerWidth > 900].join()";
        Assert.Equal($"true,true,true,true,{(width > 900 ? "true" : "false")}", browser.ExecuteScript(Script));
    }

    private void Open(string query, int width = 1280)
    {
        string program = Browser.IsFirefox ? FindProgram("firefox-esr") ?? FindProgram("firefox") : FindProgram("chromium");
        string driver = FindProgram(Browser.IsFirefox ? "geckodriver" : "chromedriver");
        Needs(program is not null && driver is not null, "browser with its driver");
        browser = shared.Start(program, driver);
        browser.Manage().Window.Size = new(width, 1000);
        browser.Navigate().GoToUrl(new Uri(Url, query));
        WaitUntil(() => browser.FindElements(By.CssSelector("#metric-field:not([hidden])")).Count > 0, "the form is drawn");
    }

    private void Reload() => Open(new Uri(browser.Url).Query);

    private IWebElement Find(string selector) => browser.FindElement(By.CssSelector(selector));

    private string Text(string selector) => Find(selector).GetDomProperty("textContent");

    private string Errors() => (string)browser.ExecuteScript("return [...document.querySelectorAll('.error')].map(note => note.textContent).join('')");

    private void Choose(string menu, string value) => Find($"{menu} option[value='{value}']").Click();

    private void Type(string field, string text)
    {
        Find(field).SendKeys(Keys.Control + "a");
        Find(field).SendKeys(text == "" ? Keys.Delete : text);
    }

    private void Unfold(string name) => Find($"#{name}-fold summary").SendKeys(Keys.Enter);

    private string Download(string kind)
    {
        var file = new FileInfo(Path.Combine(shared.Downloads, $"nomaber.{kind}"));
        Find($"[data-download={kind}]").Click();
        WaitUntil(() => new FileInfo(file.FullName) is { Exists: true, Length: > 0 }, $"the {kind} is downloaded");
        return File.ReadAllText(file.FullName);
    }

    private void WaitForError(string field, string words) =>
        WaitUntil(() => Text($"#error-{field}").Contains(words) && Find($"#error-{field}").Displayed, $"{field} says {words}");

    private void WaitFor(string inCommand) =>
        WaitUntil(() => Text("#command").Contains(inCommand) && Text("#status").StartsWith("All ", StringComparison.Ordinal), $"the page has computed {inCommand}");
}
