// VitePress draws the home page from front matter. It is kept here because Biome would reformat it in a Markdown file.
const frontMatter = {
  layout: 'home',
  hero: {
    name: 'anysmt',
    text: 'One typed SMT interface for TypeScript',
    tagline:
      'State a formula once and solve it with Z3, Bitwuzla, cvc5, Yices, MathSAT, Boolector or CaDiCaL, with the same meaning on each.',
    actions: [
      { theme: 'brand', text: 'Tutorial', link: '/tutorial' },
      { theme: 'alt', text: 'Overview', link: '/overview' },
      { theme: 'alt', text: 'Playground', link: '/playground/', target: '_self' },
    ],
  },
  features: [
    {
      title: 'Floating point on each solver',
      details: 'anysmt turns IEEE 754 arithmetic into bit-vector circuits for the solvers that lack it.',
      link: '/guides/floating-point',
    },
    {
      title: 'Typed terms',
      details:
        'A term has the methods of its sort, and the compiler knows the widths of bit-vectors and the formats of floats.',
      link: '/api/',
    },
    {
      title: 'Checked answers',
      details:
        'An exact evaluator checks each quantifier-free model. On request, a checker verifies the proof that there is none.',
      link: '/guides/certificates',
    },
  ],
};

export const HOME_PAGE = `---\n${JSON.stringify(frontMatter)}\n---\n`;
