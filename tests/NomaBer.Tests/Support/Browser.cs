using OpenQA.Selenium;
using OpenQA.Selenium.Chrome;
using OpenQA.Selenium.Firefox;

namespace NomaBer.Tests;

/// <summary>One headless browser for a class of tests: Chromium, or Firefox with NOMABER_BROWSER=firefox.</summary>
public sealed class Browser : IDisposable
{
    private WebDriver driver;

    public static bool IsFirefox => Environment.GetEnvironmentVariable("NOMABER_BROWSER") == "firefox";

    public string Downloads { get; } = Directory.CreateTempSubdirectory("nomaber").FullName;

    public WebDriver Start(string program, string driverPath)
    {
        var (folder, name) = (Path.GetDirectoryName(driverPath), Path.GetFileName(driverPath));
        return driver ??= IsFirefox
            ? new FirefoxDriver(FirefoxDriverService.CreateDefaultService(folder, name), Firefox(program))
            : new ChromeDriver(ChromeDriverService.CreateDefaultService(folder, name), Chromium(program));
    }

    public void Dispose()
    {
        driver?.Dispose();
        Directory.Delete(Downloads, recursive: true);
    }

    private ChromeOptions Chromium(string program)
    {
        var options = new ChromeOptions { BinaryLocation = program };
        options.AddArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync");
        options.AddArguments(Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>());
        options.AddUserProfilePreference("download.default_directory", Downloads);
        options.AddUserProfilePreference("profile.default_content_setting_values.automatic_downloads", 1);
        return options;
    }

    private FirefoxOptions Firefox(string program)
    {
        var options = new FirefoxOptions { BinaryLocation = program };
        options.AddArgument("-headless");
        options.SetPreference("browser.download.folderList", 2);
        options.SetPreference("browser.download.dir", Downloads);
        options.SetPreference("browser.download.alwaysOpenPanel", false);
        options.SetPreference("pdfjs.disabled", true);
        return options;
    }
}
