package catalog

import (
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/library/bundled"
)

func models(list []Entry) (text string) {
	for _, e := range list {
		if !e.HasSpec() {
			text += "id:"
		}
		text += e.Panel.Model + " "
	}
	return strings.TrimSpace(text)
}

func TestSearch(t *testing.T) {
	all := entries()
	for want, queries := range map[string][]string{
		"G156HCE-L01": {
			"G156HCE-L01", "g156hce_l01", "g156 hce", "56HCE", "innolux,g156hce-l01", "library:innolux_g156hce_l01",
			"innolux 1920x1080 lvds", "innolux 1920 x 1080 lvds", "CMN 1920×1080 LVDS", "Chi Mei 1920(RGB)*1080 lvds",
		},
		"B156HTN03.3": {
			"b156htn033", "AUO33ED", "AUO 33ed", "auo-0x33ED", "AUO 13293", "06af:33ed", "0x06af33ed", `DISPLAY\AUO33ED\5&1a2b`,
			"AU Optronics datasheet lvds 1920x1080",
		},
		"LT070ME05000":                        {"Japan Display mipi"},
		"KD116N21-30NV-A010":                  {"KDB0624", "KDB 624", "King & Display edp 1366x768"},
		"id:B116XTN01.0":                      {"AUO105C"},
		"B116XAK01.0 id:B116XAN04.0":          {"AUO405C"},
		"near G121I1-L01":                     {"G121I1-L01 Rev.C1", "G121I1-L01-A", "innolux,g121i1-l01a"},
		"near LQ101K1LY04":                    {"LQ1O1K1LY04"},
		"4383 Feather ESP32-S3 TFT T-Display": {"st7789 135x240", "ST7789V2 240 x 135", "sitronix,st7789v 1.14", `st7789 1.14" spi`},
		"ESP32-2432S028R":                     {"ILI9341 2.8 inch", "ili9341 2.8in module"},
		"ESP32-S3-LCD-1.28":                   {"waveshare gc9a01 1.28", "waveshare gc9a"},
		"T-Display-S3":                        {"lilygo 8080"},
		"JC3248W535":                          {"qspi 480x320"},
		"":                                    {"G121I1-L01 edp", "lg 1x1", "AUO FFFF", "液晶", "sharp G121I1-L02", "st7789 320x480", "st7789 7 inch", "innolux 1080x1920"},
	} {
		for _, query := range queries {
			matches, near := search(slices.Clone(all), []string{query})
			got := models(matches)
			if near != nil {
				got += "near " + models(near)
			}
			if got != want {
				t.Errorf("%q gives %q, want %q", query, got, want)
			}
		}
	}
}

func TestEachNameFindsItsOwnSpec(t *testing.T) {
	all := entries()
	Load(all)
	for _, e := range all {
		if !e.HasSpec() {
			continue
		}
		if found, _ := bundled.Find(strings.Replace(e.Spec.String(), e.Spec.Name, strings.ToUpper(e.Spec.Name), 1)); found != e.Spec || e.Panel.ID != e.Spec.Name {
			t.Errorf("%v has the id %s, and its name finds %v", e.Spec, e.Panel.ID, found)
		}
	}
}
