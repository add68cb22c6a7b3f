/* Prints a panel's EDID and its first modes, in the form that TestRandomSpecs expects. */
#include <stdio.h>

static void print_panel(const char *id, const struct panelgen_panel *p, size_t modes)
{
	printf("%s ", id);
	for (size_t i = 0; i < p->edid_size; i++)
		printf("%02x", p->edid[i]);
	printf("\n");
	for (const struct panelgen_mode *m = p->modes; modes-- > 0; m++)
		printf("%s %s|%s|%llu [%d %d %d %d %d %d %d %d] [%s %s]\n", id, p->model, m->name, (unsigned long long)m->clock_hz,
		       m->h.active, m->h.front_porch, m->h.sync_len, m->h.back_porch,
		       m->v.active, m->v.front_porch, m->v.sync_len, m->v.back_porch,
		       m->h.polarity == PANELGEN_ACTIVE_HIGH ? "true" : "false", m->v.polarity == PANELGEN_ACTIVE_HIGH ? "true" : "false");
}

/* Prints the waits of a panel's steps, and after a bar the bytes of the lists that they send. */
static inline void print_plan(const struct panelgen_plan *plan)
{
	for (const struct panelgen_step *step = plan->on; step != plan->end; step++)
		printf("%lu ", (unsigned long)step->wait_us);
	printf("|");
	for (const struct panelgen_step *step = plan->on; step != plan->end; step++)
		for (size_t i = 0; step->action == PANELGEN_SEND && i < plan->lists[step->index]->size; i++)
			printf("%02x", plan->lists[step->index]->bytes[i]);
	printf("\n");
}
