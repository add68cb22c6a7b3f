/* Uses every type, member and function of the first release's panelgen.h on the panel
 * PANEL, whose header is included from the command line. */
#include <stdio.h>

static uint32_t clock_us;
static int failing_call, calls;

static int log_switch(const char *name, bool on)
{
	printf(" %s%c@%lu", name, on ? '+' : '-', (unsigned long)clock_us);
	return ++calls == failing_call ? -5 : 0;
}

static int rail(void *context, bool on) { (void)context; return log_switch("rail", on); }
static int video(void *context, bool on) { (void)context; return log_switch("video", on); }
static int backlight_rail(void *context, bool on) { (void)context; return log_switch("led", on); }
static int pwm(void *context, bool on) { (void)context; return log_switch("pwm", on); }
static int backlight(void *context, bool on) { (void)context; return log_switch("enable", on); }
static void delay_us(void *context, uint32_t us) { *(uint32_t *)context += us; }
static uint32_t now_us(void *context) { return *(uint32_t *)context; }

static int wait_hpd(void *context, uint32_t timeout_us)
{
	delay_us(context, timeout_us / 2);
	return log_switch("hpd", true);
}

static void print_range(struct panelgen_range r)
{
	printf(" %lld/%lld/%lld", r.min == PANELGEN_NO_MIN ? -1 : (long long)r.min, r.typ == PANELGEN_NO_TYP ? -1 : (long long)r.typ,
	       r.max == PANELGEN_NO_MAX ? -1 : (long long)r.max);
}

static void print_axis(const struct panelgen_axis *a)
{
	printf(" %d %d %d %d %lu %d", a->active, a->front_porch, a->sync_len, a->back_porch, (unsigned long)a->total,
	       a->polarity == PANELGEN_ACTIVE_HIGH);
}

static void print_axis_limits(const struct panelgen_axis_limits *l)
{
	print_range(l->total);
	print_range(l->blanking);
	print_range(l->front_porch);
	print_range(l->sync_len);
	print_range(l->back_porch);
	printf(" %d", l->back_porch_includes_sync);
}

static void print_sequence(const struct panelgen_sequence *s)
{
	printf("\nsequence");
	for (size_t i = 0; i < s->count; i++) {
		const struct panelgen_step *step = &s->steps[i];

		printf(" %d:%lu:%d", (int)step->action, (unsigned long)step->wait_us, step->is_default);
	}
}

static void print_panel(const struct panelgen_panel *p)
{
	const struct panelgen_size *size = &p->size;
	const struct panelgen_link *l = &p->link;
	const struct panelgen_limits *limits = &p->limits;
	const struct panelgen_backlight *b = &p->backlight;

	printf("%s %s %lu %lu %d", p->vendor, p->model, (unsigned long)size->width_um, (unsigned long)size->height_um, p->rotation);
	for (size_t i = 0; i < p->mode_count; i++) {
		const struct panelgen_mode *m = &p->modes[i];

		printf("\nmode %s %llu %llu %d", m->name, (unsigned long long)m->clock_hz, (unsigned long long)m->refresh_millihz, m->interlaced);
		print_axis(&m->h);
		print_axis(&m->v);
	}
	printf("\nlink %d %d %d %d %d %llu %d %d %d %d %x", (int)l->type, (int)l->format, l->bits_per_color, l->lanes, l->channels,
	       (unsigned long long)l->lane_rate_bps, l->hpd, l->mirrored, (int)l->de_polarity, (int)l->sample_edge, l->dsi_flags);
	printf("\nlimits");
	print_range(limits->clock_hz);
	print_range(limits->refresh_millihz);
	print_axis_limits(&limits->h);
	print_axis_limits(&limits->v);
	printf("\nbacklight %llu %d %lu %lu %d", (unsigned long long)b->pwm_hz, b->pwm_is_default, (unsigned long)b->min_duty_ppm,
	       (unsigned long)b->max_duty_ppm, b->has_enable_pin);
	print_range(b->pwm_limits_hz);
	for (uint32_t level = 0; level <= 4; level++)
		printf(" %lu", (unsigned long)panelgen_brightness(p, 1000, level, 3));
	print_sequence(&p->power_on);
	print_sequence(&p->power_off);
	printf("\nedid %zu %02x\n", p->edid_size, p->edid[p->edid_size - 1]);
}

int main(void)
{
	/* By position, so that a new member draws a warning and a moved one changes the output. */
	static const struct panelgen_ops ops = { rail, wait_hpd, video, backlight_rail, pwm, backlight, delay_us, now_us };
	static const struct panelgen_ops no_delay = { .rail = rail };
	struct panelgen_power power;

	print_panel(&PANEL);
	for (failing_call = 0; failing_call <= 4; failing_call++) {
		clock_us = calls = 0;
		panelgen_power_init(&power, &PANEL, &ops, &clock_us);
		if (failing_call > 0)
			panelgen_power_assume_cold(&power);
		printf("call %d fails:", failing_call);
		printf(" on=%d", panelgen_power_on(&power));
		printf(" off=%d\n", panelgen_power_off(&power));
	}
	panelgen_power_init(&power, &PANEL, &no_delay, NULL);
	return panelgen_power_on(&power) != PANELGEN_INVALID;
}
