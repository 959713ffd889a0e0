using OpenQA.Selenium;
using OpenQA.Selenium.Chrome;

namespace NomaBer.Tests;

public class BrowserTests : ServedWorkspace
{
    private ChromeDriver browser;

    public override void Dispose()
    {
        browser?.Dispose();
        base.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public void APresetASliderALinkAndADownload()
    {
        Open("");
        browser.FindElement(By.XPath("//option[.=\"The paper's 4-QAM\"]")).Click();
        WaitFor("--order dynamic,fixed");
        Assert.Equal((false, "Decoding orders: dynamic,fixed"), (Find("#order").Displayed, Text("#folded")));
        Assert.Contains("    gain_db=[20, 7.96],\n", Text("#python"));
        Assert.Contains("no floor from 3.011 dB", Text("#threshold"));
        Assert.Contains("3.4", Text("#values"));
        string before = Find("#plot").GetAttribute("innerHTML");

        // The keyboard takes the slider below the threshold.
        Find("#ratio").SendKeys(Keys.Home + Keys.ArrowRight);
        WaitFor("--power-ratio-db 0.1 ");
        Assert.NotEqual(before, Find("#plot").GetAttribute("innerHTML"));
        Assert.Contains("these powers leave an error floor", Text("#warnings"));

        var (values, command) = (Text("#values"), Text("#command"));
        Open(new Uri(browser.Url).Query);
        WaitFor(command);
        Assert.Equal(values, Text("#values"));

        Array.ForEach(["csv", "svg", "pdf", "toml"], kind =>
        {
            Find($"[data-download={kind}]").Click();
            WaitUntil(() => File.Exists(At($"nomaber.{kind}")) && new FileInfo(At($"nomaber.{kind}")).Length > 0, $"the {kind} is downloaded");
        });
        Assert.Equal(Read("nomaber.csv"), Output(command["nomaber ".Length..] + " --format csv"));
        Assert.Equal(Read("nomaber.csv"), Output("ber @nomaber.toml --format csv"));
        Assert.StartsWith("%PDF", Read("nomaber.pdf"));
        Assert.Contains(">Fixed order<", Read("nomaber.svg"));
    }

    [Fact]
    public void UsersComeAndGoAndAnErrorStandsBesideItsField()
    {
        Open("?method=auto&ebn0=0,10");
        Find("#add-user").Click();
        WaitFor("--gain-db 20,7.96,2 ");
        Assert.Contains("User 3 importance", Text("#values"));

        Find(".user:nth-child(2) .gain-db").SendKeys(Keys.End + "x");
        WaitUntil(() => Text("#error-gain-db").Contains("'7.96x' is not a finite number"), "the error shows");
        Assert.Equal("7.96x", Assert.Single(browser.FindElements(By.CssSelector("[aria-invalid]"))).GetAttribute("value"));

        Find(".user:nth-child(2) .remove").Click();
        WaitFor("--gain-db 20,2 ");
        Assert.Equal("", Text("#error-gain-db"));
    }

    [Fact]
    public void OutageHasATargetAndNoModulation()
    {
        Open("?method=auto");
        Find("#metric option[value='outage']").Click();
        WaitFor("nomaber outage ");
        Assert.Contains("--target-rate 1 --esn0 0:2:40", Text("#command"));
        Assert.Equal((true, false, ""), (Find("#target-rate").Displayed, Find(".modulation").Displayed, Text("#warnings")));

        Find("summary").Click();
        Assert.True(Find("#order").Displayed);
        Find("#access option[value='oma']").Click();
        WaitFor("--access oma");
        Assert.Equal((false, ""), (Find("#order").Displayed, Text("#warnings")));
        Assert.Contains("Outage probability, users in turns", Text("#values"));
    }

    [Fact]
    public void ADownlinkInMetresShowsOnlyItsFieldsAndALinkRestoresIt()
    {
        Open("?method=auto");
        Find("#link option[value='downlink']").Click();
        Find("#channels option[value='distance']").Click();
        Find("summary").Click();
        Find("#total").Click();
        Find("#sweep").SendKeys("modulation=bpsk,4pam");
        WaitFor("modulation=bpsk,4pam");
        string command = Text("#command");
        Assert.Matches("--link downlink --distance 1000,500 --path-loss-exponent 4 .*--bandwidth 1e6 .*--order received-power .*--total", command);
        Assert.Matches("(?s)Noise: -114 dBm.*Transmit power dBm.*All users exact", Text("#values"));
        Assert.Equal([false, false, true], ((string[])["#ebn0", ".gain-db", "#bandwidth"]).Select(field => Find(field).Displayed));

        Open(new Uri(browser.Url).Query);
        WaitFor(command);
    }

    [Fact]
    public void TheCombinerIsOfferedOnlyWhereThereIsOne()
    {
        Open("?antennas=2&combiner=mmse&order=sinr&method=auto&ebn0=0,10");
        WaitFor("--combiner mmse");
        Assert.Matches("(?s)Combiner: mmse.*sinr order", Text("#values"));
        Assert.False(Find("#threshold").Displayed);

        Find("summary").Click();
        Assert.True(Find("#combiner").Displayed);

        Array.ForEach(["antennas=2&link=downlink", "antennas=1"], query =>
        {
            Open($"?{query}&method=auto&ebn0=0,10");
            WaitFor("--ebn0 0,10");
            Find("summary").Click();
            Assert.Equal((true, false), (Find("#antennas").Displayed, Find("#combiner").Displayed));
        });
    }

    [Fact]
    public void EveryPresetGivesAFigureAndNoError()
    {
        Open("?method=auto&ebn0=0");
        Assert.All(browser.FindElements(By.CssSelector("#preset optgroup option")), preset =>
        {
            string before = Text("#command");
            preset.Click();
            WaitUntil(() => Text("#command") != before, $"{preset.Text} has a figure");
            Assert.All(browser.FindElements(By.CssSelector(".error")), error => Assert.Equal("", error.GetAttribute("textContent")));
        });
    }

    [Fact]
    public void CodedPacketsTakeTheModulation()
    {
        Open("?metric=bler&code=ldpc&method=auto&ebn0=0");
        WaitUntil(() => Text("#command").StartsWith("nomaber bler", StringComparison.Ordinal), "the packets have a figure");
        Assert.All((string[])["--modulation 4qam", "--payload 160", "--code ldpc", "--ebn0 0"], words => Assert.Contains(words, Text("#command")));
    }

    [Fact]
    public void TextFromALinkStaysTextAndANarrowPageDoesNotScrollSideways()
    {
        Open("?order=" + Uri.EscapeDataString("<img id=planted src=x>"));
        WaitUntil(() => Text("#error-order").Contains("<img id=planted"), "the error shows");
        Assert.Empty(browser.FindElements(By.Id("planted")));
        Assert.True(Find("#error-order").Displayed);

        browser.ExecuteCdpCommand(
            "Emulation.setDeviceMetricsOverride",
            new()
            {
                ["width"] = 400,
                ["height"] = 800,
                ["deviceScaleFactor"] = 1,
                ["mobile"] = true,
            }
        );
        Open("?fading=rician:3,rayleigh&ebn0=0,10");
        WaitFor("rician:3");
        Assert.Equal(400L, browser.ExecuteScript("return document.documentElement.scrollWidth"));
    }

    private void Open(string query)
    {
        string program = FindProgram("chromium"),
            driver = FindProgram("chromedriver");
        Needs(program is not null && driver is not null, "browser (chromium and chromedriver)");
        var options = new ChromeOptions { BinaryLocation = program };
        options.AddArguments(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--window-size=1280,1000"
        );
        options.AddArguments(Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>());
        options.AddUserProfilePreference("download.default_directory", Folder);
        options.AddUserProfilePreference("profile.default_content_setting_values.automatic_downloads", 1);
        browser ??= new ChromeDriver(ChromeDriverService.CreateDefaultService(Path.GetDirectoryName(driver), Path.GetFileName(driver)), options);
        browser.Navigate().GoToUrl(new Uri(Url, query));
    }

    private IWebElement Find(string selector) => browser.FindElement(By.CssSelector(selector));

    private string Text(string selector) => Find(selector).GetAttribute("textContent");

    private void WaitFor(string inCommand) =>
        WaitUntil(
            () => Text("#command").Contains(inCommand) && Text("#status").StartsWith("All ", StringComparison.Ordinal),
            $"the page has computed {inCommand}"
        );
}
