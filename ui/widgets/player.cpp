#include "ui/widgets/player.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QSlider>
#include <QToolButton>
#include <cmath>

#include "ui/widgets/text.h"
#include "ui/widgets/theme.h"

namespace shopwright::ui {
namespace {

constexpr int sliderSteps = 10'000;
constexpr double longestUsualReplay = 60;  // seconds; sets the speed until the user chooses one

}  // namespace

Player::Player(QWidget* parent)
    : QWidget(parent),
      play_(new QToolButton),
      position_(new QSlider(Qt::Horizontal)),
      clock_(plainLabel()),
      speed_(new QComboBox) {
    play_->setObjectName("player.play");
    play_->setCheckable(true);
    play_->setAutoRaise(true);
    play_->setToolTip(tr("Play or pause the replay"));
    position_->setRange(0, sliderSteps);
    position_->setSingleStep(sliderSteps / 500);
    position_->setPageStep(sliderSteps / 20);
    position_->setToolTip(tr("The moment shown. A click on a time axis goes there too."));
    clock_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    for (const double factor : {0.5, 1.0, 2.0, 5.0, 10.0, 30.0, 60.0, 120.0, 300.0, 1000.0, 3600.0})
        speed_->addItem(numberText(factor) + QStringLiteral("×"), factor);
    speed_->setCurrentIndex(speed_->findData(1.0));
    speed_->setObjectName("player.speed");
    speed_->setToolTip(tr("Speed of the replay. 1× is real time."));
    position_->setMinimumWidth(150);
    connect(speed_, &QComboBox::activated, this, [this] { speedChosen_ = true; });

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(4, 0, 4, 0);
    for (QWidget* part : std::initializer_list<QWidget*>{play_, position_, clock_, speed_}) layout->addWidget(part);

    connect(play_, &QToolButton::clicked, this, &Player::setPlaying);
    connect(position_, &QSlider::valueChanged, this, [this](int step) { setTime(duration_ * step / sliderSteps); });
    connect(&frames_, &QTimer::timeout, this, [this] { advance(static_cast<double>(sinceFrame_.restart()) / 1000); });
    setPlaying(false);
}

void Player::advance(double seconds) {
    setTime(std::fmod(time_.value_or(0) + seconds * speed_->currentData().toDouble() / secondsPerUnit_, duration_));
}

void Player::setDuration(double duration, double secondsPerUnit) {
    secondsPerUnit_ = secondsPerUnit;
    if (std::exchange(duration_, duration) == duration) return;
    if (duration <= 0) return setPlaying(false);
    for (int index = speed_->findData(1.0); !speedChosen_ && index < speed_->count(); ++index) {
        speed_->setCurrentIndex(index);
        if (duration * secondsPerUnit <= longestUsualReplay * speed_->currentData().toDouble()) break;
    }
    clock_->setMinimumWidth(
        fontMetrics().horizontalAdvance(numberText(duration, 0) + QStringLiteral("8 / ") + numberText(duration)));
    clock_->setText(numberText(0) + " / " + numberText(duration));
    if (time_) setTime(*time_);
}

void Player::setTime(double time) {
    if (duration_ <= 0) return;
    time_ = std::clamp(time, 0.0, duration_);
    const QSignalBlocker blocker(position_);
    position_->setValue(qRound(*time_ / duration_ * sliderSteps));
    clock_->setText(numberText(*time_, 0) + " / " + numberText(duration_));
    emit timeChanged(*time_);
}

void Player::setPlaying(bool playing) {
    playing = playing && duration_ > 0;
    play_->setChecked(playing);
    play_->setIcon(icon(playing ? "pause-fill" : "play-fill"));
    sinceFrame_.start();
    playing ? frames_.start(30) : frames_.stop();
}

void Player::hideEvent(QHideEvent*) {
    setPlaying(false);
}

}  // namespace shopwright::ui
